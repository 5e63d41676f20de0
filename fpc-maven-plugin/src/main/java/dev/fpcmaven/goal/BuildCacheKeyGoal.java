package dev.fpcmaven.goal;

import dev.fpcmaven.artifact.PublishedSources;
import dev.fpcmaven.engine.Upstream;
import dev.fpcmaven.io.Digest;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.Text;
import dev.fpcmaven.maven.buildcache.CachedProject;
import dev.fpcmaven.module.ModuleBuilder;
import dev.fpcmaven.module.PascalModule;
import dev.fpcmaven.module.TargetBuilder;
import dev.fpcmaven.source.SourceText;
import dev.fpcmaven.source.SourceTree;
import dev.fpcmaven.source.TreeFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Gives the Maven Build Cache Extension a digest of all that the module is built from. */
public record BuildCacheKeyGoal(CachedProject cached) implements Goal {
    private static final Pattern ENVIRONMENT = Pattern.compile("(?i)[{@]env\\.(\\w+)|\\$I(?:NCLUDE)?\\s+%(\\w+)%");

    @Override
    public boolean generatesFirst() {
        return false;
    }

    @Override
    public void run(ModuleBuilder builder) throws IOException {
        PascalModule module = builder.module();
        if (module.targets().get(0).options().force()) {
            return;
        }
        Path root = module.folders().root();
        Digest.Builder key = Digest.builder()
                .add(module.coordinates())
                .add(PublishedSources.of(module.spec()).digest());
        for (TargetBuilder target : builder.targets()) {
            key.add(builder.engine()
                    .inputs(
                            target.request(module.spec(), module.product(), Upstream.NONE, target.layout()),
                            builder.log()));
            for (TreeFile file : SourceTree.of(module.spec(), target.target()).files()) {
                addFile(key, root, file.path());
            }
        }
        for (Path file : FileTrees.files(root.resolve("src"))) {
            addFile(key, root, file);
        }
        cached.enable(key.build());
    }

    /** Tests, templates and grammars are inputs too, and so is the environment that they name. */
    private static void addFile(Digest.Builder key, Path root, Path file) throws IOException {
        key.add(FileTrees.relative(root, file)).add(Digest.ofFile(file));
        if (Files.size(file) <= SourceText.SIZE_LIMIT) {
            Matcher name = ENVIRONMENT.matcher(Text.decode(Files.readAllBytes(file)));
            while (name.find()) {
                key.add(System.getenv()
                        .getOrDefault(
                                name.group(1) != null
                                        ? name.group(1)
                                        : name.group(2).toUpperCase(Locale.ROOT),
                                ""));
            }
        }
    }
}
