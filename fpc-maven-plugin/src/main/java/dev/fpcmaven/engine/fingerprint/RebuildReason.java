package dev.fpcmaven.engine.fingerprint;

import dev.fpcmaven.model.UnitName;

/** Why a source is compiled. Each case says so in a few words for the log. */
public sealed interface RebuildReason {
    String describe();

    record FirstBuild() implements RebuildReason {
        @Override
        public String describe() {
            return "no earlier build";
        }
    }

    record Forced() implements RebuildReason {
        @Override
        public String describe() {
            return "full rebuild";
        }
    }

    record CompilerChanged() implements RebuildReason {
        @Override
        public String describe() {
            return "the compiler, its configuration or its RTL changed";
        }
    }

    record SettingsChanged() implements RebuildReason {
        @Override
        public String describe() {
            return "defines or options changed";
        }
    }

    /** A source, or a file that a source now includes. */
    record Added(String path) implements RebuildReason {
        @Override
        public String describe() {
            return lastName(path) + " is new";
        }
    }

    /** A file, or a {@code %NAME%}. */
    record Changed(String input) implements RebuildReason {
        @Override
        public String describe() {
            return lastName(input) + " changed";
        }
    }

    record FilesDiffer(String path) implements RebuildReason {
        @Override
        public String describe() {
            return lastName(path) + " needs other files";
        }
    }

    record UsedUnitChanged(UnitName unit) implements RebuildReason {
        @Override
        public String describe() {
            return "unit " + unit + " changed";
        }
    }

    /** The edit reaches further than the units that were compiled for it. */
    record SeenByItsCycle(RebuildReason edit) implements RebuildReason {
        @Override
        public String describe() {
            return edit.describe() + " in a way that its cycle can see";
        }
    }

    record OutputDamaged(String name) implements RebuildReason {
        @Override
        public String describe() {
            return name + " is missing or was altered";
        }
    }

    private static String lastName(String path) {
        return path.substring(path.lastIndexOf('/') + 1);
    }
}
