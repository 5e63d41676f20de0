package dev.fpcmaven.artifact;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fpcmaven.model.Coordinates;
import dev.fpcmaven.model.Define;
import dev.fpcmaven.model.Distribution;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.Packaging;
import dev.fpcmaven.model.PlatformRule;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.SyntaxMode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class DescriptorTest {
    private static final Path TOP = Path.of("/top").toAbsolutePath();

    @Property(seed = "1", tries = 200)
    void whatIsWrittenIsReadBack(
            @ForAll("words") String folder,
            @ForAll("words") String exclude,
            @ForAll("words") String value,
            @ForAll SyntaxMode mode)
            throws IOException {
        Settings settings = Settings.builder()
                .sourceDirectories(List.of(TOP, TOP.resolve(folder)))
                .includeDirectories(List.of(TOP.resolve("inc").resolve(folder)))
                .excludes(List.of(exclude))
                .defines(List.of(new Define("NAME", Optional.of(value), true)))
                .compilerArgs(List.of("-Sa", "-CR", "-vm5024,5025"))
                .mode(mode)
                .build();
        ModuleSpec spec = new ModuleSpec(
                TOP.resolve(folder), settings, List.of(new PlatformRule("windows,!i386", settings)), Set.of());
        Descriptor descriptor = new Descriptor(
                Packaging.LIBRARY,
                Distribution.BOTH,
                "digest",
                Optional.of(spec),
                Optional.of(new BuiltFrom("ab", "release <&>", List.of(new Coordinates("g", "a", "1")))));

        assertThat(Descriptor.read(new ByteArrayInputStream(descriptor.toXml(TOP)), TOP, "test"))
                .isEqualTo(descriptor);
    }

    @Provide
    Arbitrary<String> words() {
        return Arbitraries.of("a", "b c", "<", "&amp;", "]]>", "\"", "'", "é", "日", "$(x)", ";")
                .list()
                .ofMinSize(1)
                .ofMaxSize(5)
                .map(parts -> String.join("", parts));
    }
}
