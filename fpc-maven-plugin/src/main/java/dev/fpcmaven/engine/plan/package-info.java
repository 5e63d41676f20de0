/**
 * The first stage: sources become a {@link dev.fpcmaven.engine.plan.Plan}, a graph of units and their cycles in build
 * order. A plan never changes once it is made.
 */
@NullMarked
package dev.fpcmaven.engine.plan;

import org.jspecify.annotations.NullMarked;
