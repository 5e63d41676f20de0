package dev.fpcmaven.mojo;

import dev.fpcmaven.maven.project.PlatformConfiguration;
import dev.fpcmaven.maven.project.Setting;
import java.util.List;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugins.annotations.Parameter;

/** The parameters that decide what is built from a module. Each is a {@link Setting}. */
@SuppressWarnings("UnusedVariable") // Maven fills them in from one execution only, so PomReader reads them all.
abstract class SettingsMojo extends AbstractMojo {
    /**
     * Folders with units, programs and includes. Their subfolders count too. The default is src/main/pascal.
     *
     * <pre>{@code
     * <sourceDirectories>
     *   <directory>source</directory>
     *   <directory>../common</directory>
     * </sourceDirectories>
     * }</pre>
     */
    @Parameter
    private List<String> sourceDirectories;

    /**
     * More folders with include files. Nothing in them is compiled on its own.
     *
     * <pre>{@code
     * <includeDirectories>
     *   <directory>include</directory>
     * </includeDirectories>
     * }</pre>
     */
    @Parameter
    private List<String> includeDirectories;

    /**
     * Folders with libraries and object files for the linker.
     *
     * <pre>{@code
     * <libraryDirectories>
     *   <directory>native/lib</directory>
     * </libraryDirectories>
     * }</pre>
     */
    @Parameter
    private List<String> libraryDirectories;

    /**
     * Files and folders to leave out. Each is a name or an Ant pattern, starting from a source folder or from the
     * module's folder.
     *
     * <pre>{@code
     * <excludes>
     *   <exclude>attic</exclude>
     *   <exclude>gui/old*.pas</exclude>
     * </excludes>
     * }</pre>
     */
    @Parameter
    private List<String> excludes;

    /**
     * Build only these units, the programs, and the units that those use. The default is every unit.
     *
     * <pre>{@code
     * <units>
     *   <unit>Shop.Cart</unit>
     * </units>
     * }</pre>
     */
    @Parameter
    private List<String> units;

    /**
     * Build only these programs, by name or path. The default is every program.
     *
     * <pre>{@code
     * <programs>
     *   <program>server</program>
     *   <program>tools/convert.lpr</program>
     * </programs>
     * }</pre>
     */
    @Parameter
    private List<String> programs;

    /**
     * The syntax mode of sources without a $mode directive: objfpc (the default), delphi, fpc, tp and so on.
     *
     * <pre>{@code
     * <mode>delphi</mode>
     * }</pre>
     */
    @Parameter
    private String mode;

    /**
     * Conditional symbols, each NAME or NAME:=value.
     *
     * <pre>{@code
     * <defines>
     *   <define>USE_SSL</define>
     *   <define>MAX_USERS:=50</define>
     * </defines>
     * }</pre>
     */
    @Parameter
    private List<String> defines;

    /** Conditional symbols to add to those of the POM, separated by commas, as in -Dfpc.defines=TRIAL,VERBOSE. */
    @Parameter(property = "fpc.defines")
    private String extraDefines;

    /**
     * Conditional symbols for the sources of dependencies. One that starts with an artifact's name and a slash is for that one alone.
     *
     * <pre>{@code
     * <dependencyDefines>
     *   <define>NO_THREADS</define>
     *   <define>com.example:logging/USE_SYSLOG</define>
     * </dependencyDefines>
     * }</pre>
     */
    @Parameter(property = "fpc.dependencyDefines")
    private List<String> dependencyDefines;

    /**
     * More options for the compiler, one to an element. A name after an at sign is a file of options.
     *
     * <pre>{@code
     * <compilerArgs>
     *   <arg>-O3</arg>
     *   <arg>-Fcutf8</arg>
     * </compilerArgs>
     * }</pre>
     */
    @Parameter
    private List<String> compilerArgs;

    /**
     * Packages of the local Lazarus installation that the sources use, such as LCL or LazUtils.
     *
     * <pre>{@code
     * <lazarusPackages>
     *   <package>LCL</package>
     * </lazarusPackages>
     * }</pre>
     */
    @Parameter
    private List<String> lazarusPackages;

    /**
     * Conditional symbols for every module that depends on this library, directly or not.
     *
     * <pre>{@code
     * <exportedDefines>
     *   <define>HAS_SHOP</define>
     * </exportedDefines>
     * }</pre>
     */
    @Parameter
    private List<String> exportedDefines;

    /**
     * Folders with include files for this library and every module that depends on it.
     *
     * <pre>{@code
     * <exportedIncludeDirectories>
     *   <directory>include</directory>
     * </exportedIncludeDirectories>
     * }</pre>
     */
    @Parameter
    private List<String> exportedIncludeDirectories;

    /**
     * The toolkit that the LCL draws with, such as gtk2, qt5 or nogui. The default is win32 on Windows, cocoa on macOS
     * and gtk2 elsewhere.
     */
    @Parameter(property = "fpc.widgetset")
    private String widgetset;

    /** Lazarus's folder. The default is that of lazbuild on the PATH, or one of the usual places. */
    @Parameter(property = "fpc.lazarusDirectory")
    private String lazarusDirectory;

    /**
     * Settings for some targets only. Each platform has a target (such as windows, unix, x86_64-linux or !darwin) and
     * any of sourceDirectories, includeDirectories, libraryDirectories, excludes, units, programs, mode, defines, dependencyDefines, exportedDefines,
     * exportedIncludeDirectories, compilerArgs and lazarusPackages. /
     *
     * <pre>{@code
     * <platforms>
     *   <platform>
     *     <target>unix,!darwin</target>
     *     <defines>
     *       <define>USE_INOTIFY</define>
     *     </defines>
     *   </platform>
     * </platforms>
     * }</pre>
     */
    @Parameter
    private List<PlatformConfiguration> platforms = List.of();

    /**
     * The compiler, by name or path. The default is a toolchain of type fpc, or else fpc on the PATH.
     *
     * <pre>{@code
     * <executable>/opt/fpc-3.2.2/bin/fpc</executable>
     * }</pre>
     */
    @Parameter(property = "fpc.executable")
    private String executable;

    /**
     * A compiler from a repository, as groupId:artifactId:version, to use in place of any that is installed. Its
     * programs are run. The goal publish-compiler makes one.
     *
     * <pre>{@code
     * <compiler>com.example:fpc:3.2.2</compiler>
     * }</pre>
     */
    @Parameter(property = "fpc.compiler")
    private String compiler;

    /**
     * The folder with the compiler's own sources, from which all that a target lacks is built. The default is near the
     * compiler, or Debian's /usr/share/fpcsrc.
     */
    @Parameter(property = "fpc.compilerSources")
    private String compilerSources;

    /** The compiler versions that may be used: a minimum such as 3.2.2, or a range such as [3.2,3.3). */
    @Parameter(property = "fpc.requiredVersion")
    private String requiredVersion;

    /**
     * What to compile for: a processor and a system, as in -Dfpc.target=x86_64-win64, or the word host. Several are
     * separated by commas. It overrules targets.
     */
    @Parameter(property = "fpc.target")
    private String target;

    /**
     * The targets to build side by side. The default is the compiler's own.
     *
     * <pre>{@code
     * <targets>
     *   <target>host</target>
     *   <target>x86_64-win64</target>
     * </targets>
     * }</pre>
     */
    @Parameter
    private List<String> targets;

    /**
     * The folder with the compiled run-time library of a cross target, if fpc.cfg does not name it. {target} in it
     * stands for the target.
     *
     * <pre>{@code
     * <rtlDirectory>/opt/cross/x86_64-win64</rtlDirectory>
     * }</pre>
     */
    @Parameter(property = "fpc.rtlDirectory")
    private String rtlDirectory;

    /** What the names of a cross target's assembler and linker start with, such as aarch64-linux-gnu-. */
    @Parameter(property = "fpc.binutilsPrefix")
    private String binutilsPrefix;

    /**
     * A copy of the Linux system that programs are to run on, whose libraries they are linked against. {target} in it
     * stands for the target.
     *
     * <pre>{@code
     * <sysroot>/opt/raspberry-pi</sysroot>
     * }</pre>
     */
    @Parameter(property = "fpc.sysroot")
    private String sysroot;

    /** Fail the build if a program or a shared library needs a newer glibc than this, such as 2.28. */
    @Parameter(property = "fpc.maxGlibc")
    private String maxGlibc;

    /** release (optimized) or debug (with debug information, line numbers in backtraces, and assertions). */
    @Parameter(property = "fpc.buildMode", defaultValue = "release")
    private String buildMode;

    /** Whether the linker drops unused routines. The default is whatever fpc.cfg says. */
    @Parameter(property = "fpc.smartLink")
    private Boolean smartLink;

    /** Whether binaries lose their symbols. The default is true for release and false for debug. */
    @Parameter(property = "fpc.strip")
    private Boolean strip;

    /**
     * Run-time checks for this module's code: any of range, overflow, io, stack, object and assertions, or all.
     *
     * <pre>{@code
     * <checks>
     *   <check>range</check>
     *   <check>overflow</check>
     * </checks>
     * }</pre>
     */
    @Parameter(property = "fpc.checks")
    private List<String> checks;

    /** Compile with debug information, and move it out of the binaries into an attached archive. */
    @Parameter(property = "fpc.splitDebugSymbols", defaultValue = "false")
    private boolean splitDebugSymbols;

    /** Fail the build if the compiler warns about this module's code. */
    @Parameter(property = "fpc.failOnWarning", defaultValue = "false")
    private boolean failOnWarning;

    /**
     * How a library is published: source, units (prebuilt and closed source) or both. With units, no goal puts sources into an archive.
     */
    @Parameter(property = "fpc.distribution", defaultValue = "source")
    private String distribution;

    /**
     * The moment that archives and $I %DATE% give, such as 2030-01-31T00:00:00Z. Setting it makes a build
     * reproducible.
     */
    @Parameter(defaultValue = "${project.build.outputTimestamp}")
    private String outputTimestamp;
}
