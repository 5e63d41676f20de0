package dev.fpcmaven.engine.invoke;

import dev.fpcmaven.compiler.binary.ThinArchive;
import dev.fpcmaven.engine.plan.Asset;
import dev.fpcmaven.engine.plan.BuildContext;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.Text;
import dev.fpcmaven.io.hash.Content;
import dev.fpcmaven.source.tree.SourceFile;
import dev.fpcmaven.source.tree.SourceText;
import java.io.IOException;
import java.util.Set;

/** What an asset puts into the unit folder. */
public final class AssetContent {
    private static final Set<String> FORMS = Set.of(".lfm", ".dfm", ".xfm");

    private AssetContent() {}

    /** Its file, or what a resource script compiles to. That is good until the next script is compiled for this build. */
    public static Content of(Asset asset, BuildContext context) throws IOException {
        if (asset.script().isPresent()) {
            return new ResourceCompiler(asset.script().get(), context.toolset().compiler())
                    .compile(context.layout().work().resolve("script.res"));
        }
        SourceFile file = asset.files().get(0);
        if (FORMS.contains(FileTrees.extension(asset.name())) && file.checksum().size() <= SourceText.SIZE_LIMIT) {
            byte[] bytes = file.reread();
            return Content.of(
                    Text.utf16(bytes).isPresent() ? SourceText.of(bytes).withMark() : bytes);
        }
        return ThinArchive.madeWhole(file.path()).orElseGet(file::content);
    }
}
