package dev.fpcmaven.maven.project;

/** The parameters that decide what is built from a module. */
public enum Setting {
    SOURCE_DIRECTORIES("sourceDirectories"),
    INCLUDE_DIRECTORIES("includeDirectories"),
    LIBRARY_DIRECTORIES("libraryDirectories"),
    EXCLUDES("excludes"),
    UNITS("units"),
    PROGRAMS("programs"),
    MODE("mode"),
    DEFINES("defines"),
    EXTRA_DEFINES("extraDefines"),
    COMPILER_ARGS("compilerArgs"),
    CHECKS("checks"),
    LAZARUS_PACKAGES("lazarusPackages"),
    WIDGETSET("widgetset"),
    LAZARUS_DIRECTORY("lazarusDirectory"),
    EXECUTABLE("executable"),
    REQUIRED_VERSION("requiredVersion"),
    TARGET("target"),
    TARGETS("targets"),
    RTL_DIRECTORY("rtlDirectory"),
    BINUTILS_PREFIX("binutilsPrefix"),
    BUILD_MODE("buildMode"),
    SMART_LINK("smartLink"),
    STRIP("strip"),
    SPLIT_DEBUG_SYMBOLS("splitDebugSymbols"),
    FAIL_ON_WARNING("failOnWarning"),
    OUTPUT_TIMESTAMP("outputTimestamp");

    private final String element;

    Setting(String element) {
        this.element = element;
    }

    /** The name of its element in a POM. */
    public String element() {
        return element;
    }
}
