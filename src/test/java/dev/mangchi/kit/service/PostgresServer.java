package dev.mangchi.kit.service;

import dev.mangchi.kit.Programs;
import dev.mangchi.kit.Tools;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A throw-away PostgreSQL from Debian's package, started once for the tests of this JVM and removed when it ends. */
public final class PostgresServer {
    public static final String PASSWORD = "made-up-database-password";

    private static PostgresServer shared;

    private final Path folder;
    private final int port = Ports.free();
    private int databases;

    private PostgresServer() throws IOException {
        folder = Files.createTempDirectory("mangchi-postgres");
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxrwxrwx"));
        Path password = Files.writeString(folder.resolve("password"), PASSWORD);
        Files.setPosixFilePermissions(password, PosixFilePermissions.fromString("rw-r--r--"));
        run("initdb", "-D", "data", "-U", "mangchi", "-A", "scram-sha-256", "--pwfile=password", "-E", "UTF8", "-N");
        Runtime.getRuntime().addShutdownHook(new Thread(this::remove));
        start();
    }

    /** Skips the calling test outside the full suite. */
    public static synchronized PostgresServer shared() {
        Tools.requireFullSuite();
        if (shared == null) {
            try {
                shared = new PostgresServer();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return shared;
    }

    /** The address of a new, empty database, for {@code MANGCHI_DATABASE_URL}. */
    public synchronized String newDatabase() {
        String name = "test" + ++databases;
        try (Connection admin = DriverManager.getConnection(
                        "jdbc:postgresql://127.0.0.1:" + port + "/postgres", "mangchi", PASSWORD);
                Statement statement = admin.createStatement()) {
            statement.execute("create database " + name);
        } catch (SQLException e) {
            throw new AssertionError(e);
        }
        return "postgres://mangchi:" + PASSWORD + "@127.0.0.1:" + port + "/" + name;
    }

    /** Runs the action while the server is down. */
    public void whileDown(Runnable action) {
        run("pg_ctl", "-D", "data", "-m", "fast", "stop");
        try {
            action.run();
        } finally {
            start();
        }
    }

    private void start() {
        String options = "-p " + port + " -c listen_addresses=127.0.0.1 -c unix_socket_directories= -c fsync=off";
        run("pg_ctl", "-D", "data", "-l", "server.log", "-o", options, "-w", "start");
    }

    private void remove() {
        run("pg_ctl", "-D", "data", "-m", "immediate", "stop");
        try (Stream<Path> files = Files.walk(folder)) {
            files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void run(String program, String... arguments) {
        List<String> command = new ArrayList<>();
        // PostgreSQL refuses to run as root.
        if (System.getProperty("user.name").equals("root")) {
            command.addAll(List.of("/usr/sbin/runuser", "-u", "postgres", "--"));
        }
        try {
            command.add(binaries().resolve(program).toString());
        } catch (IOException e) {
            throw new AssertionError("PostgreSQL could not be run; .ci/run installs it", e);
        }
        command.addAll(List.of(arguments));
        Programs.run(folder, Map.of(), command);
    }

    private static Path binaries() throws IOException {
        try (Stream<Path> versions = Files.list(Path.of("/usr/lib/postgresql"))) {
            return versions.map(version -> version.resolve("bin"))
                    .filter(bin -> Files.exists(bin.resolve("initdb")))
                    .max(Comparator.naturalOrder())
                    .orElseThrow(() -> new IOException("No server is installed"));
        }
    }
}
