package dev.fpcmaven.source.condition;

import java.util.ArrayDeque;
import java.util.Deque;

/** The open {@code $IF} blocks, which say whether the text at this point is compiled. */
public final class ConditionStack {
    private record Block(Truth outer, Truth earlierBranch, Truth active) {}

    private final Deque<Block> open = new ArrayDeque<>();
    private Truth active = Truth.YES;

    public Truth active() {
        return active;
    }

    public boolean anyOpen() {
        return !open.isEmpty();
    }

    public void begin(Truth condition) {
        enter(new Block(active, condition, active.and(condition)));
    }

    /** An {@code $ELSEIF}, or an {@code $ELSE} when the condition is {@link Truth#YES}. */
    public void otherwise(Truth condition) {
        Block block = open.poll();
        if (block != null) {
            Truth taken = block.earlierBranch().not().and(condition);
            enter(new Block(
                    block.outer(),
                    block.earlierBranch().or(condition),
                    block.outer().and(taken)));
        }
    }

    public void end() {
        Block block = open.poll();
        if (block != null) {
            active = block.outer();
        }
    }

    private void enter(Block block) {
        open.push(block);
        active = block.active();
    }
}
