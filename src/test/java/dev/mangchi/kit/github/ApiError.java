package dev.mangchi.kit.github;

import java.util.List;

/** A refusal, in GitHub's words. */
final class ApiError extends RuntimeException {
    private static final long serialVersionUID = 1L;

    final transient Response response;

    ApiError(int status, String message) {
        this(Response.error(status, message));
    }

    ApiError(Response response) {
        super(String.valueOf(response.json));
        this.response = response;
    }

    static ApiError notFound() {
        return new ApiError(404, "Not Found");
    }

    static ApiError invalid(String resource, String message) {
        return new ApiError(Response.json(
                422,
                Json.obj(
                        "message",
                        "Validation Failed",
                        "documentation_url",
                        Response.DOCS,
                        "errors",
                        List.of(Json.obj("resource", resource, "code", "custom", "message", message)))));
    }

    /** The review endpoints list their errors as plain strings. */
    static ApiError unprocessable(String message) {
        return new ApiError(Response.json(
                422,
                Json.obj(
                        "message",
                        "Unprocessable Entity",
                        "documentation_url",
                        Response.DOCS,
                        "errors",
                        List.of(message))));
    }
}
