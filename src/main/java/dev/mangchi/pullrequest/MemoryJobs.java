package dev.mangchi.pullrequest;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Jobs that last as long as the process: all that a workflow needs, since it resumes from the records branch. */
public final class MemoryJobs implements Jobs {
    private final Map<JobId, Map<String, byte[]>> folders = new LinkedHashMap<>();
    private final Set<JobId> ended = new HashSet<>();
    private final Set<JobId> stopping = new HashSet<>();

    @Override
    public synchronized boolean start(JobId job, Map<String, byte[]> files) {
        if (folders.containsKey(job)) {
            return true;
        }
        if (of(job.repository(), job.pullRequest()).stream()
                .anyMatch(other -> other.active() && other.job().path().equals(job.path()))) {
            return false;
        }
        folders.put(job, new HashMap<>(files));
        return true;
    }

    /** For the host to call when the job is done or given up. */
    public synchronized void end(JobId job) {
        ended.add(job);
    }

    @Override
    public synchronized List<Entry> of(String repository, int pullRequest) {
        return folders.keySet().stream()
                .filter(job -> job.repository().equals(repository) && job.pullRequest() == pullRequest)
                .map(job -> new Entry(job, !ended.contains(job)))
                .toList();
    }

    @Override
    public JobFiles files(JobId job) {
        return new JobFiles() {
            @Override
            public Map<String, byte[]> load() {
                synchronized (MemoryJobs.this) {
                    return Map.copyOf(folders.getOrDefault(job, Map.of()));
                }
            }

            @Override
            public void save(Map<String, byte[]> changed) {
                synchronized (MemoryJobs.this) {
                    folders.computeIfAbsent(job, unknown -> new HashMap<>()).putAll(changed);
                }
            }
        };
    }

    @Override
    public synchronized void requestStop(JobId job) {
        stopping.add(job);
    }

    @Override
    public synchronized boolean stopRequested(JobId job) {
        return stopping.contains(job);
    }
}
