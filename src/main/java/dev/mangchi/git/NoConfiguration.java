package dev.mangchi.git;

import org.eclipse.jgit.lib.StoredConfig;
import org.eclipse.jgit.util.SystemReader;

/** Even to hash an object, JGit reads the machine's Git configuration, and starts {@code git} to find it. This stops it. */
final class NoConfiguration extends SystemReader.Delegate {
    private NoConfiguration(SystemReader machine) {
        super(machine);
    }

    /** For the whole process: JGit has no narrower switch. */
    static synchronized void install() {
        if (!(SystemReader.getInstance() instanceof NoConfiguration)) {
            SystemReader.setInstance(new NoConfiguration(SystemReader.getInstance()));
        }
    }

    @Override
    public StoredConfig getUserConfig() {
        return new Empty();
    }

    @Override
    public StoredConfig getSystemConfig() {
        return new Empty();
    }

    @Override
    public StoredConfig getJGitConfig() {
        return new Empty();
    }

    private static final class Empty extends StoredConfig {
        @Override
        public void load() {}

        @Override
        public void save() {}
    }
}
