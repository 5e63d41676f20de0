package dev.fpcmaven.source;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Splits a graph into its strongly connected components, by Tarjan's method without recursion. */
public final class StronglyConnected<T> {
    private final Function<T, List<T>> successors;
    private final Map<T, Visit<T>> visits = new HashMap<>();
    private final Deque<Visit<T>> open = new ArrayDeque<>();
    private final List<List<T>> components = new ArrayList<>();

    private static final class Visit<T> {
        private final T node;
        private final int order;
        private final Iterator<T> pending;
        private int lowest;
        private boolean closed;

        Visit(T node, int order, Iterator<T> pending) {
            this.node = node;
            this.order = order;
            this.lowest = order;
            this.pending = pending;
        }
    }

    private StronglyConnected(Function<T, List<T>> successors) {
        this.successors = successors;
    }

    /** The components that the roots reach, each after all that it leads to. */
    public static <T> List<List<T>> components(Collection<T> roots, Function<T, List<T>> successors) {
        StronglyConnected<T> cycles = new StronglyConnected<>(successors);
        for (T root : roots) {
            if (!cycles.visits.containsKey(root)) {
                cycles.search(root);
            }
        }
        return cycles.components;
    }

    private void search(T root) {
        Deque<Visit<T>> path = new ArrayDeque<>();
        path.push(begin(root));
        while (!path.isEmpty()) {
            Visit<T> visit = path.getFirst();
            if (visit.pending.hasNext()) {
                T next = visit.pending.next();
                Visit<T> seen = visits.get(next);
                if (seen == null) {
                    path.push(begin(next));
                } else if (!seen.closed) {
                    visit.lowest = Math.min(visit.lowest, seen.order);
                }
                continue;
            }
            path.pop();
            if (visit.lowest == visit.order) {
                close(visit);
            } else {
                path.getFirst().lowest = Math.min(path.getFirst().lowest, visit.lowest);
            }
        }
    }

    private Visit<T> begin(T node) {
        Visit<T> visit = new Visit<>(node, visits.size(), successors.apply(node).iterator());
        visits.put(node, visit);
        open.push(visit);
        return visit;
    }

    private void close(Visit<T> first) {
        List<T> component = new ArrayList<>();
        while (!first.closed) {
            Visit<T> member = open.pop();
            member.closed = true;
            component.add(member.node);
        }
        components.add(component);
    }
}
