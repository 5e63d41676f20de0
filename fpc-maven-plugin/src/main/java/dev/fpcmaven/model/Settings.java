package dev.fpcmaven.model;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * What a POM, a {@code <platform>} rule or a descriptor says about compiling. Folders are absolute.
 *
 * @param units when not empty, only these and what they reach are built
 * @param programs when not empty, only these programs are built
 * @param libraryDirectories where the linker looks for libraries and object files
 * @param nearbyDirectories those of them that are named by a relative path. They belong to the project even if they
 *     are outside the module, while the others outside it belong to the machine
 * @param lazarusPackages packages of the local Lazarus installation that the sources use
 * @param dependencyDefines what the module asks to be defined in its dependencies
 */
public record Settings(
        List<Path> sourceDirectories,
        List<Path> includeDirectories,
        List<Path> libraryDirectories,
        Set<Path> nearbyDirectories,
        List<String> excludes,
        List<String> units,
        List<String> programs,
        Optional<SyntaxMode> mode,
        List<Define> defines,
        List<String> compilerArgs,
        List<String> lazarusPackages,
        List<DependencyDefine> dependencyDefines,
        Exports exports) {
    public static final Settings NONE = builder().build();

    public static Builder builder() {
        return new Builder();
    }

    /** These settings with more added. Lists grow; the later mode wins. */
    public Settings plus(Settings more) {
        return builder().add(this).add(more).build();
    }

    public Settings withLibraryDirectories(List<Path> folders) {
        return without(all -> all.libraryDirectories)
                .libraryDirectories(folders)
                .build();
    }

    /** These settings with a change to each include and library folder. */
    public Settings withFolders(UnaryOperator<Path> change) {
        return new Settings(
                sourceDirectories,
                includeDirectories.stream().map(change).toList(),
                libraryDirectories.stream().map(change).toList(),
                nearbyDirectories.stream().map(change).collect(Collectors.toUnmodifiableSet()),
                excludes,
                units,
                programs,
                mode,
                defines,
                compilerArgs,
                lazarusPackages,
                dependencyDefines,
                exports);
    }

    public Settings withoutIncludeDirectories() {
        return without(all -> all.includeDirectories).build();
    }

    public Settings withoutUnits() {
        return without(all -> all.units).build();
    }

    public Settings withPrograms(List<String> entries) {
        return without(all -> all.programs).programs(entries).build();
    }

    public Settings withCompilerArgs(List<String> arguments) {
        return without(all -> all.compilerArgs).compilerArgs(arguments).build();
    }

    public Settings withLazarusPackages(List<String> names) {
        return without(all -> all.lazarusPackages).lazarusPackages(names).build();
    }

    private Builder without(Function<Builder, Collection<?>> part) {
        Builder builder = builder().add(this);
        part.apply(builder).clear();
        return builder;
    }

    /** The settings of sources that go with a module, such as its tests: its options, with its sources as includes. */
    public Settings forCompanions() {
        Builder builder = builder();
        mode.ifPresent(builder::mode);
        return builder.includeDirectories(sourceDirectories)
                .includeDirectories(includeDirectories)
                .libraryDirectories(libraryDirectories)
                .nearbyDirectories(nearbyDirectories)
                .defines(defines)
                .compilerArgs(compilerArgs)
                .build();
    }

    /** The library folders that belong to the project, and not to the machine. */
    public List<Path> ownLibraryDirectories(Path root) {
        return libraryDirectories.stream()
                .filter(folder -> folder.startsWith(root) || nearbyDirectories.contains(folder))
                .toList();
    }

    public SyntaxMode effectiveMode() {
        return mode.orElse(SyntaxMode.OBJFPC);
    }

    /** Collects settings. Every method adds to what is there. */
    public static final class Builder {
        private final Set<Path> sourceDirectories = new LinkedHashSet<>();
        private final Set<Path> includeDirectories = new LinkedHashSet<>();
        private final Set<Path> libraryDirectories = new LinkedHashSet<>();
        private final Set<Path> nearbyDirectories = new HashSet<>();
        private final List<String> excludes = new ArrayList<>();
        private final List<String> units = new ArrayList<>();
        private final List<String> programs = new ArrayList<>();
        private final List<Define> defines = new ArrayList<>();
        private final List<String> compilerArgs = new ArrayList<>();
        private final Set<String> lazarusPackages = new LinkedHashSet<>();
        private final Set<DependencyDefine> dependencyDefines = new LinkedHashSet<>();
        private Optional<SyntaxMode> mode = Optional.empty();
        private Exports exports = Exports.NONE;

        private Builder() {}

        public Builder add(Settings more) {
            more.mode.ifPresent(this::mode);
            return sourceDirectories(more.sourceDirectories)
                    .includeDirectories(more.includeDirectories)
                    .libraryDirectories(more.libraryDirectories)
                    .nearbyDirectories(more.nearbyDirectories)
                    .excludes(more.excludes)
                    .units(more.units)
                    .programs(more.programs)
                    .defines(more.defines)
                    .compilerArgs(more.compilerArgs)
                    .lazarusPackages(more.lazarusPackages)
                    .dependencyDefines(more.dependencyDefines)
                    .exports(more.exports);
        }

        public Builder sourceDirectories(List<Path> more) {
            sourceDirectories.addAll(more);
            return this;
        }

        public Builder includeDirectories(List<Path> more) {
            includeDirectories.addAll(more);
            return this;
        }

        public Builder libraryDirectories(List<Path> more) {
            libraryDirectories.addAll(more);
            return this;
        }

        public Builder nearbyDirectories(Collection<Path> more) {
            nearbyDirectories.addAll(more);
            return this;
        }

        public Builder excludes(List<String> more) {
            excludes.addAll(more);
            return this;
        }

        public Builder units(List<String> more) {
            units.addAll(more);
            return this;
        }

        public Builder programs(List<String> more) {
            programs.addAll(more);
            return this;
        }

        public Builder mode(SyntaxMode syntax) {
            mode = Optional.of(syntax);
            return this;
        }

        public Builder defines(List<Define> more) {
            defines.addAll(more);
            // Defines are passed first, and the later of two options must still win.
            more.forEach(define -> compilerArgs.removeIf(("-u" + define.name())::equalsIgnoreCase));
            return this;
        }

        public Builder compilerArgs(List<String> more) {
            compilerArgs.addAll(more);
            return this;
        }

        public Builder lazarusPackages(List<String> more) {
            lazarusPackages.addAll(more);
            return this;
        }

        public Builder dependencyDefines(List<DependencyDefine> more) {
            dependencyDefines.addAll(more);
            return this;
        }

        public Builder exports(Exports more) {
            exports = exports.plus(more);
            return this;
        }

        public Settings build() {
            return new Settings(
                    List.copyOf(sourceDirectories),
                    List.copyOf(includeDirectories),
                    List.copyOf(libraryDirectories),
                    Set.copyOf(nearbyDirectories),
                    List.copyOf(excludes),
                    List.copyOf(units),
                    List.copyOf(programs),
                    mode,
                    List.copyOf(defines),
                    List.copyOf(compilerArgs),
                    List.copyOf(lazarusPackages),
                    List.copyOf(dependencyDefines),
                    exports);
        }
    }
}
