package dev.mangchi.kit.github;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A routed and authenticated request; {@code repo} is null outside {@code /repos}. */
record Request(Call call, String url, String accept, Map<String, String> variables, Token caller, Repo repo) {
    String variable(String name) {
        return variables.get(name);
    }

    long number(String name) {
        if (!variable(name).matches("\\d{1,18}")) {
            throw ApiError.notFound();
        }
        return Long.parseLong(variable(name));
    }

    String query(String name, String fallback) {
        return call.query().getOrDefault(name, fallback);
    }

    /** Whether the query leaves this filter out, or gives it this value. */
    boolean admits(String filter, Object value) {
        return !call.query().containsKey(filter) || call.query().get(filter).equals(String.valueOf(value));
    }

    JsonNode body() {
        return call.body();
    }

    String text(String field) {
        return text(body(), field);
    }

    static String text(JsonNode parent, String field) {
        if (!parent.path(field).isTextual()) {
            throw new ApiError(422, "Invalid request.\n\n\"" + field + "\" wasn't supplied.");
        }
        return parent.get(field).asText();
    }

    String text(String field, String fallback) {
        return body().path(field).asText(fallback);
    }

    <T> Response page(List<T> all, Function<T, JsonNode> view) {
        return linked(Response.ok(slice(all).stream().map(view).toList()), all.size());
    }

    /** A page inside an object that counts the whole. */
    <T> Response page(String field, List<T> all, Function<T, JsonNode> view) {
        return linked(
                Response.ok(Json.obj(
                        "total_count",
                        all.size(),
                        field,
                        slice(all).stream().map(view).toList())),
                all.size());
    }

    <T> List<T> slice(List<T> all) {
        return all.stream()
                .skip((long) (pageNumber() - 1) * pageSize())
                .limit(pageSize())
                .toList();
    }

    Response linked(Response response, int total) {
        int last = Math.max(1, (total + pageSize() - 1) / pageSize());
        int page = pageNumber();
        if (page < last) {
            String earlier = page > 1 ? link("page", page - 1, "prev") + ", " : "";
            return response.header(
                    "Link", earlier + link("page", page + 1, "next") + ", " + link("page", last, "last"));
        }
        return page > 1
                ? response.header("Link", link("page", page - 1, "prev") + ", " + link("page", 1, "first"))
                : response;
    }

    String link(String parameter, Object value, String relation) {
        Map<String, String> query = new LinkedHashMap<>(call.query());
        query.put(parameter, value.toString());
        return query.entrySet().stream()
                .map(entry -> entry.getKey() + "=" + URLEncoder.encode(entry.getValue(), StandardCharsets.UTF_8))
                .collect(Collectors.joining("&", "<" + url + "?", ">; rel=\"" + relation + "\""));
    }

    int pageSize() {
        return Math.min(100, Math.max(1, Integer.parseInt(query("per_page", "30"))));
    }

    private int pageNumber() {
        return Math.max(1, Integer.parseInt(query("page", "1")));
    }
}
