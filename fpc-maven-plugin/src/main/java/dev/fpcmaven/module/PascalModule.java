package dev.fpcmaven.module;

import dev.fpcmaven.engine.api.OutputLayout;
import dev.fpcmaven.engine.api.Product;
import dev.fpcmaven.model.Coordinates;
import dev.fpcmaven.model.Distribution;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.Packaging;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.SyntaxMode;
import dev.fpcmaven.model.Target;
import java.util.List;
import java.util.Optional;

/**
 * What a POM says about a Pascal module.
 *
 * @param targets those that the running goal is to handle, in the POM's order
 * @param codeOptions its build mode and the like in words, as they are for any target
 * @param variant the id of the execution whose own settings make this another build than the one that ships
 */
public record PascalModule(
        Coordinates coordinates,
        Packaging packaging,
        ModuleFolders folders,
        ModuleSpec spec,
        List<TargetSpec> targets,
        Distribution distribution,
        String codeOptions,
        Optional<String> variant,
        Companions companions) {
    /** What an execution says of its tests or examples alone, and not of the units that they use. */
    public record Companions(Optional<SyntaxMode> mode, Optional<Boolean> failOnWarning) {
        public static final Companions AS_THE_MODULE = new Companions(Optional.empty(), Optional.empty());

        /** Their own settings, with the mode. */
        public Settings plus(Settings own) {
            Settings.Builder all = Settings.builder().add(own);
            mode.ifPresent(all::mode);
            return all.build();
        }
    }

    /** Where the module is built for a target. */
    public OutputLayout layout(Target target) {
        return variant.map(id -> OutputLayout.inside(
                        folders.work().resolve("variants/" + id.replaceAll("[^\\w-]", "_") + "/" + target)))
                .orElseGet(() -> OutputLayout.main(folders.buildDirectory(), target));
    }

    public Product product() {
        return switch (packaging) {
            case LIBRARY -> Product.UNITS;
            case PROGRAM -> Product.PROGRAMS;
            case SHARED_LIBRARY -> Product.SHARED_LIBRARIES;
        };
    }

    public PascalModule plus(Settings more) {
        return new PascalModule(
                coordinates,
                packaging,
                folders,
                spec.plus(more),
                targets,
                distribution,
                codeOptions,
                variant,
                companions);
    }
}
