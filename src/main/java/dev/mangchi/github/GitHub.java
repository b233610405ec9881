package dev.mangchi.github;

import dev.mangchi.text.RefusalException;
import java.net.URI;
import java.time.Clock;
import java.util.List;
import java.util.regex.Pattern;

/** GitHub, or GitHub Enterprise Server, as one token sees it. Cheap to make, and safe to share between threads. */
public final class GitHub {
    public static final URI PUBLIC_API = URI.create("https://api.github.com");
    private static final Pattern FULL_NAME = Pattern.compile("[\\w-][\\w.-]*+/(?!\\.\\.?$)[\\w.-]++");

    private final Connection connection;
    private final String address;
    private final Credentials credentials;
    private final Clock clock;

    public GitHub(URI api, Credentials credentials, Clock clock) {
        this.connection = new Connection(api, Connection.Scheme.API, credentials, clock);
        this.address = api.toString().replaceFirst("/+$", "");
        this.credentials = credentials;
        this.clock = clock;
    }

    /** Makes no call. {@code self} is who the token acts as. */
    public Repo repo(String fullName, Identity self) {
        if (!FULL_NAME.matcher(fullName).matches()) {
            throw new RefusalException("A repository is named as OWNER/NAME.");
        }
        return new Repo(this, fullName, self);
    }

    /** Who the token acts as: a person, an App or a workflow. {@code otherwise} if GitHub will not say. */
    public Identity user(Identity otherwise) {
        try {
            // REST answers this only for a person's token.
            String login = Json.text(graphQl().query("query { viewer { login } }"), "/viewer/login");
            return login.isEmpty() ? otherwise : new Identity(login, 0);
        } catch (RejectedException e) {
            if (e.status() == 401) {
                throw e;
            }
            return otherwise;
        }
    }

    /** The repositories that an installation's token can reach. */
    public List<RepoInfo> installationRepositories() {
        return api("").list("/installation/repositories", "repositories")
                .map(RepoInfo::from)
                .toList();
    }

    Api api(String prefix) {
        return new Api(connection, address + prefix, "");
    }

    GraphQl graphQl() {
        return new GraphQl(new Api(connection, address.replaceFirst("/api/v3$", "/api") + "/graphql", ""));
    }

    Connection git(URI cloneUrl) {
        return new Connection(cloneUrl, Connection.Scheme.GIT, credentials, clock);
    }
}
