package dev.mangchi.kit.github;

import static dev.mangchi.kit.github.Json.obj;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.charset.StandardCharsets;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.jgit.lib.CommitBuilder;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.FileMode;
import org.eclipse.jgit.lib.GpgSignature;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.PersonIdent;
import org.eclipse.jgit.lib.Repository;

/** Blobs, trees, commits and refs. */
record GitDataApi(FakeGitHub github) {
    void register(Routes routes) {
        routes.repo("POST /git/blobs", "contents", GitDataApi::createBlob);
        routes.repo("GET /git/blobs/{file_sha}", "contents", GitDataApi::blob);
        routes.repo("POST /git/trees", "contents", GitDataApi::createTree);
        routes.repo("GET /git/trees/{tree_sha}", "contents", request -> {
            String name = request.variable("tree_sha");
            String sha =
                    request.repo().git.has(name, Constants.OBJ_TREE) ? name : ReposApi.resolve(request.repo(), name);
            return Response.ok(tree(request.repo(), sha, request.call().query().containsKey("recursive")));
        });
        routes.repo("POST /git/commits", "contents", this::createCommit);
        routes.repo(
                "GET /git/commits/{commit_sha}",
                "contents",
                request -> Response.ok(new RepoViews(request.repo())
                        .gitCommit(ReposApi.resolve(request.repo(), request.variable("commit_sha")))));
        routes.repo(
                "GET /git/ref/{ref}",
                "contents",
                request -> Response.ok(ref(request.repo(), "refs/" + request.variable("ref"))));
        routes.repo("GET /git/matching-refs/{ref}", "contents", request -> {
            String prefix = "refs/" + request.variable("ref");
            return Response.ok(request.repo().git.refs(prefix).keySet().stream()
                    .map(rest -> ref(request.repo(), prefix + rest))
                    .toList());
        });
        routes.repo("POST /git/refs", "contents", GitDataApi::createRef);
        routes.repo("PATCH /git/refs/{ref}", "contents", request -> {
            move(request, existingRef(request), existing(request, request.text("sha"), Constants.OBJ_COMMIT));
            return Response.ok(ref(request.repo(), existingRef(request)));
        });
        routes.repo("DELETE /git/refs/{ref}", "contents", request -> {
            move(request, existingRef(request), Push.NONE);
            return Response.empty(204);
        });
    }

    static String base64(byte[] bytes) {
        return Base64.getMimeEncoder(60, new byte[] {'\n'}).encodeToString(bytes) + "\n";
    }

    private static Response createBlob(Request request) {
        String content = request.text("content");
        String sha = request.repo()
                .git
                .writeBlob(
                        request.text("encoding", "utf-8").equals("base64")
                                ? Base64.getMimeDecoder().decode(content)
                                : content.getBytes(StandardCharsets.UTF_8));
        return Response.created(obj("sha", sha, "url", request.url() + "/" + sha));
    }

    private static Response blob(Request request) {
        String sha = request.variable("file_sha");
        if (!request.repo().git.has(sha, Constants.OBJ_BLOB)) {
            throw ApiError.notFound();
        }
        byte[] bytes = request.repo().git.bytes(sha);
        return Response.ok(obj(
                "sha",
                sha,
                "node_id",
                "B_" + sha,
                "url",
                request.url(),
                "size",
                bytes.length,
                "encoding",
                "base64",
                "content",
                base64(bytes)));
    }

    private static Response createTree(Request request) {
        GitStore git = request.repo().git;
        Map<String, Object> changes = new HashMap<>();
        for (JsonNode entry : request.body().path("tree")) {
            String path = Request.text(entry, "path");
            String bits = Request.text(entry, "mode");
            if (!bits.matches("100644|100755|040000|160000|120000")) {
                throw new ApiError(422, "Must supply a valid tree.mode");
            }
            FileMode mode = FileMode.fromBits(Integer.parseInt(bits, 8));
            if (entry.has("content") == entry.has("sha")) {
                throw new ApiError(
                        422,
                        "Must supply either tree.sha or tree.content. Request will be rejected if both are present.");
            } else if (entry.has("content")) {
                changes.put(path, new Entry(mode, entry.get("content").asText().getBytes(StandardCharsets.UTF_8)));
            } else if (entry.get("sha").isNull()) {
                changes.put(path, Entry.DELETED);
            } else if (mode == FileMode.TREE) {
                git.list(existing(request, entry.get("sha").asText(), Constants.OBJ_TREE), true)
                        .forEach((name, node) -> changes.put(path + "/" + name, node));
            } else {
                String sha = entry.get("sha").asText();
                changes.put(
                        path,
                        new GitStore.Node(
                                mode, mode == FileMode.GITLINK ? sha : existing(request, sha, Constants.OBJ_BLOB)));
            }
        }
        String base = request.text("base_tree", null);
        if (base != null && !git.has(base, Constants.OBJ_TREE) && !git.has(base, Constants.OBJ_COMMIT)) {
            throw new ApiError(422, "base_tree is not a valid tree oid");
        }
        return Response.created(tree(request.repo(), git.writeTree(base, changes), false));
    }

    private static ObjectNode tree(Repo repo, String sha, boolean recursive) {
        List<ObjectNode> entries = new ArrayList<>();
        collect(repo, sha, "", recursive, entries);
        String tree = repo.git.treeOf(sha);
        return obj("sha", tree, "url", repo.url() + "/git/trees/" + tree, "tree", entries, "truncated", false);
    }

    private static void collect(Repo repo, String sha, String prefix, boolean recursive, List<ObjectNode> entries) {
        repo.git.list(sha, false).forEach((name, node) -> {
            String type = Constants.typeString(node.mode().getObjectType());
            ObjectNode entry = obj(
                    "path",
                    prefix + name,
                    "mode",
                    "%06o".formatted(node.mode().getBits()),
                    "type",
                    type,
                    "sha",
                    node.sha());
            entries.add(type.equals("blob") ? entry.put("size", repo.git.bytes(node.sha()).length) : entry);
            if (recursive && type.equals("tree")) {
                collect(repo, node.sha(), prefix + name + "/", true, entries);
            }
        });
    }

    /** GitHub signs a bot's commit only if the request names no author, committer or signature. */
    private Response createCommit(Request request) {
        Repo repo = request.repo();
        JsonNode body = request.body();
        boolean signed = request.caller().kind() != Token.Kind.USER
                && !body.has("author")
                && !body.has("committer")
                && !body.has("signature");
        CommitBuilder commit = new CommitBuilder();
        commit.setTreeId(ObjectId.fromString(existing(request, request.text("tree"), Constants.OBJ_TREE)));
        body.path("parents")
                .forEach(parent -> commit.addParentId(
                        ObjectId.fromString(existing(request, parent.asText(), Constants.OBJ_COMMIT))));
        commit.setMessage(request.text("message"));
        commit.setAuthor(
                person(body.path("author"), repo.person(request.caller().login())));
        commit.setCommitter(
                signed
                        ? new PersonIdent("GitHub", "noreply@github.com", github.now(), ZoneOffset.UTC)
                        : person(body.path("committer"), commit.getAuthor()));
        if (signed) {
            commit.setGpgSignature(
                    new GpgSignature("-----BEGIN PGP SIGNATURE-----\n\nmade-up\n-----END PGP SIGNATURE-----"
                            .getBytes(StandardCharsets.US_ASCII)));
        }
        String sha = repo.git.writeCommit(commit);
        if (signed) {
            repo.signed.add(sha);
        }
        return Response.created(new RepoViews(repo).gitCommit(sha));
    }

    private PersonIdent person(JsonNode given, PersonIdent fallback) {
        return given.isMissingNode()
                ? fallback
                : new PersonIdent(
                        Request.text(given, "name"),
                        Request.text(given, "email"),
                        given.has("date")
                                ? OffsetDateTime.parse(given.get("date").asText())
                                        .toInstant()
                                : github.now(),
                        ZoneOffset.UTC);
    }

    private static Response createRef(Request request) {
        String name = request.text("ref");
        if (!name.matches("refs/.+/.+") || !Repository.isValidRefName(name)) {
            throw new ApiError(422, name + " is not a valid ref name.");
        } else if (request.repo().git.ref(name).isPresent()) {
            throw new ApiError(422, "Reference already exists");
        }
        move(request, name, existing(request, request.text("sha"), Constants.OBJ_COMMIT));
        return Response.created(ref(request.repo(), name));
    }

    private static void move(Request request, String name, String sha) {
        Repo repo = request.repo();
        Push push = repo.pushOf(name, repo.git.ref(name).orElse(Push.NONE), sha, request.caller());
        if (push.forced() && !request.body().path("force").asBoolean()) {
            throw new ApiError(422, "Update is not a fast forward");
        }
        repo.rules().refusal(push, request.caller()).ifPresent(refusal -> {
            throw new ApiError(
                    422,
                    refusal.explanation().isEmpty()
                            ? refusal.reason()
                            : refusal.explanation().replaceFirst("error: GH\\d+: ", ""));
        });
        repo.move(name, sha, request.caller());
    }

    private static String existingRef(Request request) {
        String name = "refs/" + request.variable("ref");
        if (request.repo().git.ref(name).isEmpty()) {
            throw new ApiError(422, "Reference does not exist");
        }
        return name;
    }

    private static String existing(Request request, String sha, int type) {
        if (!request.repo().git.has(sha, type)) {
            throw new ApiError(422, sha + " is not a valid " + Constants.typeString(type));
        }
        return sha;
    }

    private static ObjectNode ref(Repo repo, String name) {
        String sha = repo.git.ref(name).orElseThrow(ApiError::notFound);
        return obj(
                "ref",
                name,
                "node_id",
                "REF_" + sha,
                "url",
                repo.url() + "/git/" + Json.escape(name),
                "object",
                obj("type", "commit", "sha", sha, "url", repo.url() + "/git/commits/" + sha));
    }
}
