package dev.fpcmaven.engine.invoke;

import dev.fpcmaven.engine.plan.BorrowedSources;
import dev.fpcmaven.engine.plan.PlannedSource;
import java.util.List;

/**
 * Makes a process compile all that its sources reach, as {@code fpc -B} does, and load nothing that a build has made.
 *
 * @param units the module's own that it may come to
 * @param entries for a process without a program, the units to start from, in order
 * @param release whether its units are to be marked as those of separate processes are
 */
public record FromSource(
        List<PlannedSource> units, BorrowedSources borrowed, List<PlannedSource> entries, boolean release) {}
