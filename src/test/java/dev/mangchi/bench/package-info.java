/** The benchmarks that {@code bench/run} starts. They are no part of the test suite. */
package dev.mangchi.bench;
