package dev.mangchi.bench;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.NetworkInterface;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Runs the named benchmarks, or all of them, and prints one table. */
public final class Benchmarks {
    @FunctionalInterface
    private interface Benchmark {
        List<Row> measure(Bench bench) throws Exception;
    }

    private Benchmarks() {}

    public static void main(String[] args) {
        int status;
        try {
            status = run(new ArrayList<>(List.of(args)));
        } catch (Exception | AssertionError e) {
            e.printStackTrace();
            status = 2;
        }
        System.exit(status);
    }

    private static int run(List<String> names) throws Exception {
        Map<String, Benchmark> all = new LinkedHashMap<>();
        all.put("tokens", TokensPerCall::measure);
        all.put("cache", PromptCaching::measure);
        all.put("instant", InstantModels::measure);
        all.put("slow", SlowModels::measure);
        all.put("repository", LargeRepository::measure);
        all.put("api", ApiCalls::measure);
        all.put("commands", scale -> DeliveryLoad.measure(scale, DeliveryLoad.COMMENTS_PER_PULL));
        all.put("comments", scale -> DeliveryLoad.measure(scale, 1));
        all.put("nodes", TwoNodes::measure);
        Bench bench = new Bench(names.remove("--smoke"));
        if (!all.keySet().containsAll(names)) {
            System.err.println("Usage: bench/run [--smoke] [" + String.join("|", all.keySet()) + "]...");
            return 2;
        }
        if (NetworkInterface.networkInterfaces().anyMatch(it -> !it.getName().equals("lo"))) {
            System.err.println("The benchmarks run only where there is no network; start them with bench/run.");
            return 2;
        }
        System.out.println(machine() + "\n");
        System.out.println(bench.smoke() ? "This is a smoke run at a tiny scale: its figures mean nothing.\n" : "");
        System.out.println(Row.HEADING);
        boolean allMet = true;
        for (String name : names.isEmpty() ? all.keySet() : names) {
            for (Row row : all.get(name).measure(bench)) {
                System.out.println(row.line(name));
                allMet &= row.met();
            }
        }
        return allMet ? 0 : 1;
    }

    private static String machine() throws IOException {
        OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
        String processor = Files.readAllLines(Path.of("/proc/cpuinfo")).stream()
                .filter(line -> line.startsWith("model name"))
                .map(line -> line.replaceFirst(".*: ", ""))
                .findFirst()
                .orElse(system.getArch());
        return "%d cores of %s, %d GB, Linux %s, Java %s; load average at the start %.1f"
                .formatted(
                        system.getAvailableProcessors(),
                        processor,
                        Math.round(system.getTotalMemorySize() / 1e9),
                        system.getVersion(),
                        System.getProperty("java.version"),
                        system.getSystemLoadAverage());
    }
}
