package dev.fpcmaven.module;

import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.resources.ResourceFolder;
import java.nio.file.Path;
import java.util.List;

/**
 * What a POM tells its goals to read, beyond the module's own spec and resources.
 *
 * @param variants the specs of the executions that have settings of their own
 * @param companionFolders the folders of tests and examples
 * @param dataFolders other folders of which a goal reads any file, such as the descriptions for fpdoc
 */
public record DeclaredInputs(
        List<ModuleSpec> variants,
        List<Path> companionFolders,
        List<Path> exampleFolders,
        List<Path> dataFolders,
        List<ResourceFolder> extraFiles) {}
