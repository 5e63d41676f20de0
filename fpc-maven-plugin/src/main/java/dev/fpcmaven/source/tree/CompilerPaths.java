package dev.fpcmaven.source.tree;

import java.nio.file.Path;
import java.util.List;

/** Where the compiler's own configuration makes it look, after all that a module names. */
public record CompilerPaths(List<Path> includeFolders, List<Path> libraryFolders) {}
