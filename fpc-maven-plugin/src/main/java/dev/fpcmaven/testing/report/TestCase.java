package dev.fpcmaven.testing.report;

import java.util.List;

/**
 * One test.
 *
 * @param number its place in the program's list, or {@link #UNLISTED}
 * @param family the same for tests that must run in one process
 * @param group the same for tests that share their innermost one-time set-up
 * @param path the names of the suites that it was registered in
 * @param address where its method's code starts, or 0
 */
public record TestCase(
        int number,
        int family,
        int group,
        String unit,
        String className,
        String name,
        List<String> path,
        long address) {
    static final int UNLISTED = -1;

    /** Something that can fail as a test does, without being one of FPCUnit's. */
    public static TestCase unlisted(String className, String name) {
        return new TestCase(UNLISTED, UNLISTED, UNLISTED, "", className, name, List.of(), 0);
    }

    /** What happens around this test, such as its decorator's tear-down, to be reported in the same suite. */
    public TestCase beside(String step) {
        return new TestCase(UNLISTED, family, group, unit, className, step, path, 0);
    }

    /** The name of its report. */
    public String suite() {
        return unit.isEmpty() ? className : unit + "." + className;
    }

    @Override
    public String toString() {
        return className + "." + name;
    }
}
