/**
 * Builds and runs a module's tests, and reports them as Surefire does.
 *
 * <p>The test units are compiled against the module's own, and linked into a generated program. That program is started
 * once to list its tests, and then with a plan of those to run. It writes events to a file, apart from what tests print,
 * and a test has passed only when an event says that it ended without a problem. When a process dies or falls silent,
 * what it was doing gets the blame, and a new process takes over the rest of its plan.
 */
@NullMarked
package dev.fpcmaven.testing;

import org.jspecify.annotations.NullMarked;
