package dev.fpcmaven.io.hash;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fpcmaven.TestModule;
import dev.fpcmaven.engine.cache.UnitCache;
import dev.fpcmaven.io.FileTrees;
import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PluginBuildTest {
    @TempDir
    Path folder;

    @Test
    void whatOneBuildOfThePluginHasMadeIsOfNoUseToAnother() throws Exception {
        TestModule module =
                new TestModule(folder.resolve("app")).unit("a", "", "'1'").app("a", "aValue");
        Path plugin = folder.resolve("plugin");
        for (Map.Entry<String, Content> file :
                Content.ofFolder(Path.of("target/classes"), "").entrySet()) {
            FileTrees.writeAtomically(
                    plugin.resolve(file.getKey()), file.getValue().readAllBytes());
        }
        assertThat(compiledBy(plugin, module)).isEqualTo("[a.pas, app.pas]");
        assertThat(compiledBy(plugin, module)).as("from the last build").isEqualTo("[]");
        module.clean();
        assertThat(compiledBy(plugin, module)).as("from the cache").isEqualTo("[]");

        Files.writeString(plugin.resolve("patch"), "another build");

        assertThat(compiledBy(plugin, module)).isEqualTo("[a.pas, app.pas]");
    }

    /** Runs a build with the plugin's classes from a folder. */
    private static String compiledBy(Path plugin, TestModule module) throws Exception {
        List<URL> path = new ArrayList<>(List.of(plugin.toUri().toURL()));
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            path.add(Path.of(entry).toUri().toURL());
        }
        try (URLClassLoader loader =
                new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
            return loader.loadClass(OwnRealm.class.getName())
                    .getMethod("build", Path.class)
                    .invoke(null, module.root)
                    .toString();
        }
    }

    /** What runs in the other class loader. */
    public static final class OwnRealm {
        private OwnRealm() {}

        public static List<String> build(Path root) {
            TestModule module = new TestModule(root);
            module.cache = Optional.of(new UnitCache(root.resolveSibling("cache"), Long.MAX_VALUE));
            return module.compiled();
        }
    }
}
