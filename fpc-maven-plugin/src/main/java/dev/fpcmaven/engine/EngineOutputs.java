package dev.fpcmaven.engine;

import dev.fpcmaven.engine.api.OutputLayout;
import dev.fpcmaven.engine.fingerprint.Output;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.hash.Content;
import dev.fpcmaven.io.ledger.OutputLedger;
import java.io.IOException;
import java.util.Collection;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The compiler's files in the two output folders of a build. */
final class EngineOutputs {
    private static final String PRODUCER = "compiler";
    private final OutputLedger units;
    private final OutputLedger binaries;

    EngineOutputs(OutputLayout layout) throws IOException {
        this.units = layout.unitFolder().namesOf(PRODUCER);
        this.binaries = layout.binaryFolder().namesOf(PRODUCER);
    }

    static void discardBinaries(OutputLayout layout) throws IOException {
        layout.binaryFolder().namesOf(PRODUCER).keepOnly(Set.of());
    }

    void write(Map<Output, Content> files) throws IOException {
        for (Map.Entry<Output, Content> file : files.entrySet()) {
            Output output = file.getKey();
            (output.binary() ? binaries : units).add(Map.of(output.name(), file.getValue()));
        }
    }

    /** Removes every file of the compiler's but these. */
    void keepOnly(Collection<Output> wanted) throws IOException {
        Map<Boolean, Set<String>> names = wanted.stream()
                .collect(Collectors.partitioningBy(
                        Output::binary, Collectors.mapping(Output::name, Collectors.toSet())));
        Set<String> unitNames = names.getOrDefault(false, Set.of());
        // The compiler would find any .ppu here, so one that the ledger has lost track of cannot stay either.
        for (String name : FileTrees.names(units.folder())) {
            if (name.endsWith(".ppu") && !unitNames.contains(name)) {
                units.claim(name);
            }
        }
        units.keepOnly(unitNames);
        binaries.keepOnly(names.getOrDefault(true, Set.of()));
    }
}
