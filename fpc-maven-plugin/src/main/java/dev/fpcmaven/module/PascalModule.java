package dev.fpcmaven.module;

import dev.fpcmaven.engine.Product;
import dev.fpcmaven.model.Coordinates;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.Packaging;
import java.util.List;

/**
 * What a POM says about a Pascal module.
 *
 * @param targets those that the running goal is to handle, in the POM's order
 */
public record PascalModule(
        Coordinates coordinates,
        Packaging packaging,
        ModuleFolders folders,
        ModuleSpec spec,
        List<TargetSpec> targets) {
    public Product product() {
        return switch (packaging) {
            case LIBRARY -> Product.UNITS;
            case PROGRAM -> Product.PROGRAMS;
            case SHARED_LIBRARY -> Product.SHARED_LIBRARIES;
        };
    }
}
