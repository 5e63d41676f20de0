package dev.fpcmaven.dependency;

import dev.fpcmaven.build.BuildResult;
import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.model.Packaging;
import dev.fpcmaven.model.Recipe;
import java.util.Map;

/** A module of the reactor, with what it has built. */
public record BuiltModule(
        Packaging packaging, Recipe recipe, LazarusChoice lazarus, Map<Toolset, BuildResult> results) {}
