/** Cuts the work into batches, and runs them side by side within one budget of processes.
 *
 * <p>A compiler process uses one core, so a build that is to use more must start several. But a process first loads the {@code .ppu} of every unit that its sources reach, and in a large project that can take longer than compiling them. A process for each unit would do little but load, and one for all would leave cores idle. So the unit of work is a {@link dev.fpcmaven.engine.schedule.Batch}: some cycles of units that one process compiles in order.
 *
 * <p>Take units {@code a} and {@code b} that use {@code base}, and a program that uses both. If {@code a} and {@code b} are large, the batches are (base, a), (b) and (program), or the like: whichever ends first. If they are small, all three units are one batch, since a second process would cost more than it saves.
 *
 * <table>
 * <caption>The steps</caption>
 * <tr><td>{@code LoadCost}<td>estimates what a process pays before it compiles anything. All times are in words of source
 * <tr><td>{@code BatchPlanner}<td>cuts the cycles up for several batch sizes, always taking the longest chain first
 * <tr><td>{@code Schedule}<td>plays each cut through on an imagined machine, keeps the quickest, and joins small batches while that helps
 * <tr><td>{@code BatchRunner}<td>starts each batch once those that it needs are done, and checks what the compiler did
 * <tr><td>{@code ProcessBudget}<td>admits processes from all modules, the most urgent first, within {@code fpc.threads} and {@code fpc.memory}
 * </table>
 *
 * <p>The cut never depends on the real machine or on a measured time. The compiler carries some state from one unit to the next, so other batches could give other bytes, and a release must come out the same everywhere. Only the order in which batches run is left to the moment.
 *
 * <p>A program is always a batch of its own. After an error, the batches that do not need the failed one still run, so that one build shows as many errors as it can. */
@NullMarked
package dev.fpcmaven.engine.schedule;

import org.jspecify.annotations.NullMarked;
