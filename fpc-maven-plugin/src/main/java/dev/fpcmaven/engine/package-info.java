/**
 * The one build engine: compile this set of sources against those compiled units.
 *
 * <p>The compiler's own decision of what to recompile, by file times, links stale code after ordinary edits, so it is
 * never asked. Each compiler process runs in a scratch folder that holds copies of just the sources that it is to
 * compile, and finds every other unit as a finished {@code .ppu}. What to compile is decided here, from content.
 *
 * <p>Units that use each other form a {@link dev.fpcmaven.engine.plan.UnitCycle}. A cycle has a key, and is compiled only if
 * neither the last build nor the cache has output for that key:
 *
 * <table>
 * <caption>What a key covers</caption>
 * <tr><td>sources<td>the path and content of each unit and include, and what each directive resolved to
 * <tr><td>values<td>each {@code $I %NAME%}
 * <tr><td>settings<td>mode, defines, options and the files that they name, target and build mode; with debug information, the module's folder
 * <tr><td>compiler<td>its programs, its configuration files, and the RTL units that it adds by itself
 * <tr><td>used units<td>the {@linkplain dev.fpcmaven.compiler.ppu.PpuSurface surface} of every unit that it reaches, directly or not, wherever that comes from
 * <tr><td>for a program<td>also those units' objects, forms and resources, and the libraries in the module's folders
 * </table>
 *
 * <p>Sources are staged with one fixed time, so a surface changes only when something that its users compile in
 * does: the interface, or an inline or generic body. After any other edit their keys stay, and they are left alone. That holds {@linkplain dev.fpcmaven.engine.CycleEdit within a cycle} too.
 * Output is trusted only while its checksum is the recorded one, which is why no crash can poison the next build.
 *
 * <p>Nothing rests on the scan alone: what each process has loaded is checked against it before its output is kept. Where
 * the compiler cannot be used in this way, there is a {@linkplain dev.fpcmaven.engine.OneProcessAttempt plain one}.
 *
 * <p>Not tracked: the linker and assembler, and system libraries.
 */
@NullMarked
package dev.fpcmaven.engine;

import org.jspecify.annotations.NullMarked;
