package dev.fpcmaven.maven.project;

import dev.fpcmaven.model.ModuleSpec;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;

/** The parameters that decide what is built from a module. */
public enum Setting {
    SOURCE_DIRECTORIES("sourceDirectories", Kind.ADDITIONS),
    INCLUDE_DIRECTORIES("includeDirectories", Kind.ADDITIONS),
    LIBRARY_DIRECTORIES("libraryDirectories", Kind.ADDITIONS),
    EXCLUDES("excludes", Kind.ADDITIONS),
    UNITS("units", Kind.CHOICES),
    PROGRAMS("programs", Kind.CHOICES),
    MODE("mode", Kind.VALUE),
    DEFINES("defines", Kind.ADDITIONS),
    EXTRA_DEFINES("extraDefines", Kind.VALUE),
    COMPILER_ARGS("compilerArgs", Kind.ADDITIONS),
    CHECKS("checks", Kind.ADDITIONS),
    DEPENDENCY_DEFINES("dependencyDefines", Kind.ADDITIONS),
    EXPORTED_DEFINES("exportedDefines", Kind.ADDITIONS),
    EXPORTED_INCLUDE_DIRECTORIES("exportedIncludeDirectories", Kind.ADDITIONS),
    LAZARUS_PACKAGES("lazarusPackages", Kind.ADDITIONS),
    PLATFORMS("platforms", Kind.ADDITIONS),
    WIDGETSET("widgetset", Kind.VALUE),
    LAZARUS_DIRECTORY("lazarusDirectory", Kind.VALUE),
    EXECUTABLE("executable", Kind.VALUE),
    COMPILER("compiler", Kind.VALUE),
    REQUIRED_VERSION("requiredVersion", Kind.VALUE),
    COMPILER_SOURCES("compilerSources", Kind.VALUE),
    TARGET("target", Kind.VALUE),
    TARGETS("targets", Kind.CHOICES),
    RTL_DIRECTORY("rtlDirectory", Kind.VALUE),
    BINUTILS_PREFIX("binutilsPrefix", Kind.VALUE),
    SYSROOT("sysroot", Kind.VALUE),
    MAX_GLIBC("maxGlibc", Kind.VALUE),
    BUILD_MODE("buildMode", Kind.VALUE),
    SMART_LINK("smartLink", Kind.VALUE),
    STRIP("strip", Kind.VALUE),
    SPLIT_DEBUG_SYMBOLS("splitDebugSymbols", Kind.VALUE),
    FAIL_ON_WARNING("failOnWarning", Kind.VALUE),
    OUTPUT_TIMESTAMP("outputTimestamp", Kind.VALUE),
    DISTRIBUTION("distribution", Kind.VALUE);

    /** Those that make up a {@link ModuleSpec}, but for its platforms. */
    static final Set<Setting> OF_SOURCES = Set.copyOf(EnumSet.range(SOURCE_DIRECTORIES, LAZARUS_PACKAGES));

    /** What a setting holds, and what a variant's own value does to the module's. */
    enum Kind {
        /** One value, which replaces it. */
        VALUE,
        /** A list, which replaces it. */
        CHOICES,
        /** A list, which is added to it. */
        ADDITIONS
    }

    private final String element;
    private final Kind kind;

    Setting(String element, Kind kind) {
        this.element = element;
        this.kind = kind;
    }

    /** The name of its element in a POM. */
    public String element() {
        return element;
    }

    Kind kind() {
        return kind;
    }

    boolean choosesTargets() {
        return this == TARGET || this == TARGETS;
    }

    /** The property that gives it a value where the POM does not. */
    public Optional<String> property() {
        return switch (this) {
            case EXTRA_DEFINES -> Optional.of("fpc.defines");
            case OUTPUT_TIMESTAMP -> Optional.of("project.build.outputTimestamp");
            case CHECKS, DEPENDENCY_DEFINES -> Optional.of("fpc." + element);
            default -> Optional.of("fpc." + element).filter(any -> kind == Kind.VALUE && this != MODE);
        };
    }
}
