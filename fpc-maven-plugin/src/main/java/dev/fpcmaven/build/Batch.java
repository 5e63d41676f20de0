package dev.fpcmaven.build;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Groups that one compiler process builds, in build order. */
final class Batch {
    private final List<Group> groups = new ArrayList<>();
    private final Set<Batch> prerequisites = new LinkedHashSet<>();
    private final long urgency;

    Batch(long urgency) {
        this.urgency = urgency;
    }

    /** The weight of the longest chain of work that starts here. */
    long urgency() {
        return urgency;
    }

    List<Group> groups() {
        return groups;
    }

    Set<Batch> prerequisites() {
        return prerequisites;
    }

    List<Compilable> sources() {
        return groups.stream().flatMap(group -> group.members().stream()).toList();
    }

    long weight() {
        return groups.stream().mapToLong(Group::weight).sum();
    }
}
