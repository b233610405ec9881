package dev.mangchi.app.setup;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.mangchi.text.RefusalException;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import java.util.Map;

/** The operator's answers, as typed, and the App manifest that they make. */
record Registration(String address, String organization, boolean isPublic) {
    static final Registration BLANK = new Registration("", "", false);

    /** GitHub sends the installation events to every App. */
    private static final List<String> EVENTS = List.of(
            "issue_comment",
            "pull_request",
            "pull_request_review",
            "pull_request_review_comment",
            "check_run",
            "check_suite",
            "status",
            "workflow_run",
            "push",
            "repository");

    static Registration of(Map<String, String> form) {
        return new Registration(
                form.getOrDefault("address", "").strip(),
                form.getOrDefault("organization", "").strip().replaceFirst("^@", ""),
                form.containsKey("public"));
    }

    /** Throws {@code RefusalException} if GitHub could not deliver there. */
    String webhook() {
        String url = (address.contains("://") ? address : "https://" + address).replaceFirst("(/webhook)?/*$", "");
        String host = hostOf(url);
        if (host.matches("(?i)localhost|127\\..*|0\\.0\\.0\\.0|\\[::1?]")) {
            throw new RefusalException("GitHub cannot reach " + host
                    + ". Give the address of a proxy or a tunnel that leads to this machine.");
        }
        return url + "/webhook";
    }

    private static String hostOf(String url) {
        RefusalException notAnAddress =
                new RefusalException("That is not a web address. Write it like https://mangchi.example.com.");
        try {
            String host = new URI(url).getHost();
            if (host == null || !url.matches("(?i)https?://[^?#@]+")) {
                throw notAnAddress;
            }
            return host;
        } catch (URISyntaxException e) {
            throw notAnAddress;
        }
    }

    /** Where, on GitHub's web host, the manifest is posted. */
    String path() {
        if (!organization.matches("[\\w-]*")) {
            throw new RefusalException("Write the organisation's name as it stands in its address, such as octo-org.");
        }
        return (organization.isEmpty() ? "" : "/organizations/" + organization) + "/settings/apps/new";
    }

    String manifest(String redirect) {
        ObjectNode manifest = JsonNodeFactory.instance.objectNode();
        manifest.put("name", organization.isEmpty() ? "mangchi" : "mangchi-" + organization)
                .put("description", "Hardens a file of a pull request. Comment `/mangchi help` to begin.")
                .put("url", webhook().replaceFirst("webhook$", ""))
                .put("redirect_url", redirect)
                .put("public", isPublic);
        manifest.putObject("hook_attributes").put("url", webhook()).put("active", true);
        ObjectNode permissions = manifest.putObject("default_permissions");
        for (Permission permission : Permission.values()) {
            permissions.put(permission.key(), permission.access());
        }
        EVENTS.forEach(manifest.putArray("default_events")::add);
        return manifest.toString();
    }
}
