package dev.fpcmaven.maven.project;

import dev.fpcmaven.maven.Projects;
import dev.fpcmaven.maven.reactor.ReactorDependents;
import dev.fpcmaven.maven.repository.ProjectDependencies;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Coordinates;
import dev.fpcmaven.model.Packaging;
import dev.fpcmaven.module.Dependents;
import dev.fpcmaven.module.ModuleFolders;
import dev.fpcmaven.module.PascalModule;
import dev.fpcmaven.module.Project;
import dev.fpcmaven.module.ResolvedDependencies;
import dev.fpcmaven.module.TargetSpec;
import dev.fpcmaven.resources.ResourceFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.maven.model.Resource;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;

/** A Maven project with a Pascal packaging, as one execution of a goal sees it. */
public final class MavenModule implements Project {
    private final MavenProject project;
    private final MavenServices maven;
    private final ModuleFolders folders;
    private final Configuration configuration;
    private final TargetReader targets;
    private @Nullable Filtering filtering;

    public MavenModule(
            MavenProject project, MavenServices maven, Configuration configuration, boolean force, boolean dryRun) {
        this.project = project;
        this.maven = maven;
        this.folders = Projects.foldersOf(project);
        this.configuration = configuration;
        this.targets = new TargetReader(
                folders,
                Packaging.of(project.getPackaging()).orElseThrow(),
                choice -> choice.choose(maven.session(), maven.toolchains(), folders.root()),
                force,
                dryRun);
    }

    public MavenProject mavenProject() {
        return project;
    }

    public MavenServices maven() {
        return maven;
    }

    @Override
    public Coordinates coordinates() {
        return Projects.coordinatesOf(project);
    }

    @Override
    public ModuleFolders folders() {
        return folders;
    }

    @Override
    public String name() {
        return project.getName();
    }

    @Override
    public String finalName() {
        return project.getBuild().getFinalName();
    }

    @Override
    public PascalModule read() throws IOException {
        List<TargetSpec> specs = targets.read(configuration);
        return new PascalModule(
                coordinates(),
                targets.packaging(),
                folders,
                new SpecReader(folders).read(configuration, addedRoots(), addedTestRoots()),
                specs);
    }

    @Override
    public List<Path> sourceFolders() {
        List<String> named = configuration.list(Setting.SOURCE_DIRECTORIES);
        return Stream.concat(
                        (named.isEmpty() ? List.of(ModuleFolders.SOURCES) : named)
                                .stream().map(folders::resolve),
                        addedRoots().stream())
                .toList();
    }

    @Override
    public void addSourceRoot(Path folder) {
        project.addCompileSourceRoot(folder.toString());
    }

    @Override
    public List<Path> addedTestRoots() {
        return folders.addedRoots(project.getTestCompileSourceRoots(), "src/test/java");
    }

    /** The folders that {@code <testSourceDirectories>} names, or the default one, and those that plugins have added. */
    public List<Path> testFolders(List<String> named) {
        List<Path> own = named.isEmpty()
                ? List.of(folders.resolve(ModuleFolders.TESTS))
                : folders.existing("testSourceDirectories", named);
        return Stream.concat(own.stream(), addedTestRoots().stream()).toList();
    }

    @Override
    public List<ResourceFolder> resources() {
        return resourceFolders(project.getResources());
    }

    @Override
    public List<ResourceFolder> testResources() {
        return resourceFolders(project.getTestResources());
    }

    /** The files of {@code <extraFiles>}, whose folders must exist. */
    public List<ResourceFolder> extraFiles(List<Resource> resources) {
        for (Resource resource : resources) {
            if (resource.getDirectory() == null || !Files.isDirectory(folders.resolve(resource.getDirectory()))) {
                throw new BuildException("Each of <extraFiles> needs a <directory> that is a folder, and "
                        + Objects.requireNonNullElse(resource.getDirectory(), "one has none, or it") + " is not one.");
            }
        }
        return resourceFolders(resources);
    }

    @Override
    public Optional<String> property(String name) {
        return filtering().valueOf(name);
    }

    @Override
    public ResolvedDependencies dependencies() {
        return new ProjectDependencies(maven.session(), project, maven.repositories());
    }

    @Override
    public Dependents dependents() {
        return new ReactorDependents(maven.session(), project, maven.execution());
    }

    @Override
    public void setArtifact(Path jar) {
        project.getArtifact().setFile(jar.toFile());
    }

    @Override
    public void attach(String extension, String classifier, Path archive) {
        maven.helper().attachArtifact(project, extension, classifier, archive.toFile());
    }

    private List<Path> addedRoots() {
        return folders.addedRoots(project.getCompileSourceRoots(), "src/main/java");
    }

    private List<ResourceFolder> resourceFolders(List<Resource> resources) {
        return resources.stream()
                .map(resource -> new ResourceFolder(
                        folders.resolve(resource.getDirectory()),
                        resource.getIncludes(),
                        resource.getExcludes(),
                        Objects.requireNonNullElse(resource.getTargetPath(), ""),
                        resource.isFiltering() ? Optional.of(text -> filtering().apply(text)) : Optional.empty()))
                .toList();
    }

    private Filtering filtering() {
        if (filtering == null) {
            filtering = new Filtering(maven.session(), project);
        }
        return filtering;
    }
}
