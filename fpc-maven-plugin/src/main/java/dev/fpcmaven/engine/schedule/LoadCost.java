package dev.fpcmaven.engine.schedule;

import dev.fpcmaven.engine.plan.UnitCycle;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;

/**
 * What a process pays for the compiled units that it must load before it compiles anything. It is worked out from sources
 * and from the sizes of units that a key covers, so it is the same on every machine.
 *
 * <p>The factors were measured on the FCL and on Castle Game Engine.
 */
record LoadCost(long ppuBytes) {
    /** Starting, and loading the RTL, in words. */
    private static final long PROCESS = 15_000;

    private static final long BYTES_LOADED_PER_WORD = 270;
    private static final long MEMORY_OF_A_PROCESS = 32 << 20;
    private static final long MEMORY_PER_BYTE = 10;

    /** Of all that these cycles use, directly or not, and that is not among them. */
    static LoadCost of(Collection<UnitCycle> cycles) {
        Set<UnitCycle> seen = new HashSet<>(cycles);
        Deque<UnitCycle> pending = new ArrayDeque<>(cycles);
        long bytes = 0;
        for (UnitCycle cycle = pending.poll(); cycle != null; cycle = pending.poll()) {
            for (UnitCycle used : cycle.dependencies()) {
                if (seen.add(used)) {
                    bytes += used.ppuBytes();
                    pending.add(used);
                }
            }
        }
        return new LoadCost(bytes);
    }

    /** As the number of words that could be compiled in that time. */
    long weight() {
        return PROCESS + ppuBytes / BYTES_LOADED_PER_WORD;
    }

    /** The bytes of memory that the process ends with, when it has also made units of this size. */
    long memoryWith(long madeBytes) {
        return MEMORY_OF_A_PROCESS + MEMORY_PER_BYTE * (ppuBytes + madeBytes);
    }
}
