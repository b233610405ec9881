package dev.mangchi.kit.github;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jgit.errors.UnpackException;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.transport.PacketLineOut;
import org.eclipse.jgit.transport.PreUploadHook;
import org.eclipse.jgit.transport.ReceiveCommand;
import org.eclipse.jgit.transport.ReceivePack;
import org.eclipse.jgit.transport.RefAdvertiser.PacketLineOutRefAdvertiser;
import org.eclipse.jgit.transport.UploadPack;
import org.eclipse.jgit.transport.UploadPackInternalServerErrorException;

/** Git's smart HTTP protocol, on JGit's own server side. */
record GitServer(FakeGitHub github) {
    private static final Pattern PATH =
            Pattern.compile("/([^/]+/[^/]+?)(?:\\.git)?/(info/refs|git-upload-pack|git-receive-pack)");
    private static final String RECEIVE = "git-receive-pack";
    private static final Pattern WANT = Pattern.compile("want ([0-9a-f]{40})");
    private static final String UPLOAD = "git-upload-pack";

    static Optional<String> method(String path) {
        Matcher matcher = PATH.matcher(path);
        return !matcher.matches()
                ? Optional.empty()
                : Optional.of(
                        switch (matcher.group(2)) {
                            case UPLOAD -> "FETCH";
                            case RECEIVE -> "PUSH";
                            default -> "REFS";
                        });
    }

    boolean challenges(Call call) {
        return call.isGit()
                && call.token().isEmpty()
                && (pushing(call) || repo(call).map(repo -> repo.isPrivate).orElse(true));
    }

    static Response challenge() {
        return Response.text(401, "text/plain", "Invalid username or token.")
                .header("WWW-Authenticate", "Basic realm=\"GitHub\"");
    }

    Response handle(Call call, String protocol, byte[] body) {
        Token caller;
        try {
            caller = github.tokens().authenticate(call.token());
        } catch (ApiError refused) {
            return refused.response.status == 401 ? challenge() : refused.response;
        }
        Repo repo = repo(call).filter(caller::sees).orElse(null);
        if (repo == null) {
            return Response.text(404, "text/plain", "Repository not found.");
        } else if (!caller.may(repo, pushing(call) ? "contents:write" : "contents:read")
                || (pushing(call) && repo.archived)) {
            return Response.text(
                    403, "text/plain", "Permission to " + repo.fullName() + ".git denied to " + caller.login() + ".");
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        boolean advertising = call.method().equals("REFS");
        if (pushing(call)) {
            github.change(() -> Io.get(() -> receive(repo, caller, advertising, body, out)));
        } else {
            Io.get(() -> upload(repo, protocol, advertising, body, out));
        }
        return Response.bytes(
                200,
                "application/x-" + (pushing(call) ? RECEIVE : UPLOAD) + (advertising ? "-advertisement" : "-result"),
                out.toByteArray());
    }

    private static Void upload(Repo repo, String protocol, boolean advertising, byte[] body, ByteArrayOutputStream out)
            throws IOException {
        try (UploadPack upload = new UploadPack(repo.git.repository)) {
            upload.setBiDirectionalPipe(false);
            upload.setExtraParameters(List.of(protocol.split(":", -1)));
            if (advertising) {
                upload.sendAdvertisedRefs(new PacketLineOutRefAdvertiser(new PacketLineOut(out)), UPLOAD);
                return null;
            }
            for (MatchResult want : WANT.matcher(new String(body, StandardCharsets.ISO_8859_1))
                    .results()
                    .toList()) {
                if (!repo.git.repository.getObjectDatabase().has(ObjectId.fromString(want.group(1)))) {
                    new PacketLineOut(out).writeString("ERR upload-pack: not our ref " + want.group(1));
                    return null;
                }
            }
            Wants wants = new Wants();
            upload.setPreUploadHook(wants);
            upload.setPostUploadHook(pack -> repo.fetches.add(new Fetch(
                    wants.ids,
                    pack.byObjectType(Constants.OBJ_COMMIT).getObjects(),
                    pack.byObjectType(Constants.OBJ_TREE).getObjects(),
                    pack.byObjectType(Constants.OBJ_BLOB).getObjects(),
                    pack.getTotalBytes())));
            upload.upload(new ByteArrayInputStream(asGitReadsIt(body)), out, null);
        } catch (UploadPackInternalServerErrorException alreadyToldToTheClient) {
            return null;
        }
        return null;
    }

    /** Git always sends a tree that is wanted by id; JGit counts that tree as one level of the filter. */
    private static byte[] asGitReadsIt(byte[] request) {
        String text = new String(request, StandardCharsets.ISO_8859_1);
        return text.contains("deepen")
                ? request
                : text.replace("filter tree:0", "filter tree:1").getBytes(StandardCharsets.ISO_8859_1);
    }

    private static Void receive(Repo repo, Token caller, boolean advertising, byte[] body, ByteArrayOutputStream out)
            throws IOException {
        ReceivePack receive = new ReceivePack(repo.git.repository);
        receive.setBiDirectionalPipe(false);
        receive.setCheckReceivedObjects(true);
        if (advertising) {
            PacketLineOut packets = new PacketLineOut(out);
            packets.writeString("# service=" + RECEIVE + "\n");
            packets.end();
            receive.sendAdvertisedRefs(new PacketLineOutRefAdvertiser(packets));
            return null;
        }
        receive.setPreReceiveHook((pack, commands) -> commands.forEach(command -> repo.rules()
                .refusal(push(repo, command, caller), caller)
                .ifPresent(refusal -> {
                    refusal.explanation().lines().forEach(pack::sendMessage);
                    command.setResult(ReceiveCommand.Result.REJECTED_OTHER_REASON, refusal.reason());
                })));
        receive.setPostReceiveHook(
                (pack, commands) -> commands.forEach(command -> repo.moved(push(repo, command, caller), caller)));
        try {
            receive.receive(new ByteArrayInputStream(body), out, null);
        } catch (UnpackException alreadyToldToTheClient) {
            return null;
        }
        return null;
    }

    private static Push push(Repo repo, ReceiveCommand command, Token caller) {
        return repo.pushOf(
                command.getRefName(),
                command.getOldId().name(),
                command.getNewId().name(),
                caller);
    }

    private static boolean pushing(Call call) {
        return call.method().equals("PUSH") || RECEIVE.equals(call.query().get("service"));
    }

    private Optional<Repo> repo(Call call) {
        return github.find(PATH.matcher(call.path()).replaceFirst("$1"));
    }

    private static final class Wants implements PreUploadHook {
        final List<String> ids = new ArrayList<>();

        @Override
        public void onBeginNegotiateRound(UploadPack upload, Collection<? extends ObjectId> wants, int offered) {}

        @Override
        public void onEndNegotiateRound(
                UploadPack upload, Collection<? extends ObjectId> wants, int common, int notFound, boolean ready) {}

        @Override
        public void onSendPack(
                UploadPack upload, Collection<? extends ObjectId> wants, Collection<? extends ObjectId> haves) {
            wants.forEach(want -> ids.add(want.name()));
        }
    }
}
