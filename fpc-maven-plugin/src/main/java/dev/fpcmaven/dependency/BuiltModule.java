package dev.fpcmaven.dependency;

import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.engine.BuildResult;
import dev.fpcmaven.model.LazarusChoice;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.Packaging;
import java.util.Map;

/** A module of the reactor, with what it has built. */
public record BuiltModule(
        Packaging packaging, ModuleSpec spec, LazarusChoice lazarus, Map<Toolset, BuildResult> results) {}
