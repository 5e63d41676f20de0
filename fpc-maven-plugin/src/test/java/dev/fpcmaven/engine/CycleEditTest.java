package dev.fpcmaven.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fpcmaven.TestModule;
import dev.fpcmaven.model.BuildMode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** After an edit inside a cycle of units, the edited unit is compiled alone where that is right, and the cycle otherwise. */
class CycleEditTest {
    @TempDir
    Path folder;

    private TestModule module;

    @BeforeEach
    void buildACycle() {
        module = new TestModule(folder)
                .file("shape.pas", """
      unit shape;
      interface
      uses fgl;
      type TShape = class
        function Name: string;
        function Corners: integer; inline;
      end;
      TShapes = specialize TFPGList<TShape>;
      implementation
      uses scene;
      function TShape.Name: string;
      begin
        Result := 'square';
      end;
      function TShape.Corners: integer;
      begin
        Result := 4;
      end;
      end.
      """)
                .file("scene.pas", """
      unit scene;
      interface
      uses shape, SysUtils;
      function Describe: string;
      implementation
      function Describe: string;
      var all: TShapes;
      begin
        all := TShapes.Create;
        all.Add(TShape.Create);
        Result := all[0].Name + IntToStr(all[0].Corners);
      end;
      end.
      """)
                .unit("above", "scene, shape", "Describe + Chr(48 + TShape.Create.Corners)")
                .app("above", "aboveValue");
        module.build();
    }

    @Test
    void aBodyEditThatMovesLinesCompilesThatUnitAlone() {
        module.replace("shape.pas", "Result := 'square';", "Result := 'box';\n\n  Result := Result + '!';");
        assertThat(module.compiled()).containsExactly("shape.pas", "app.pas");
        assertThat(module.run("app")).isEqualTo("box!44");

        module.replace("scene.pas", "all[0].Name +", "\n'a ' + all[0].Name +");
        assertThat(module.compiled()).containsExactly("scene.pas", "app.pas");
        assertThat(module.run("app")).isEqualTo("a box!44");
        assertThat(module.compiled()).isEmpty();
    }

    @Test
    void anInlineBodyTakesTheWholeCycleAndItsUsers() {
        module.replace("shape.pas", "Result := 4", "Result := 5");
        assertThat(module.compiled()).containsExactly("scene.pas", "shape.pas", "above.pas", "app.pas");
        assertThat(module.log.text()).contains("shape.pas changed in a way that its cycle can see");
        assertThat(module.run("app")).isEqualTo("square55");
    }

    @Test
    void anInterfaceEditTakesTheCycleWithoutTryingLess() {
        module.replace("shape.pas", "implementation", "const Sides = 4; implementation")
                .build();
        assertThat(module.log.lines().get(0)).contains("Compiling 2 of 3 units");
    }

    @Test
    void movedInlineLinesCountOnlyForUnitsWithDebugInformation() {
        module.replace("above.pas", "interface", "{$D+} interface").build();
        assertThat(module.replace("shape.pas", "uses scene;", "uses scene;\n").compiled())
                .contains("shape.pas", "above.pas")
                .doesNotContain("scene.pas");

        module.toolset = module.toolset.with(BuildMode.DEBUG);
        module.build();
        assertThat(module.replace("shape.pas", "uses scene;", "uses scene;\n").compiled())
                .contains("shape.pas", "scene.pas", "above.pas");
    }

    @Test
    void theLineOfAnInlinedAssertIsCode() {
        module.with(settings -> settings.compilerArgs(List.of("-Sa")))
                .replace("shape.pas", "Result := 4;", "Assert(Self = nil); Result := 4;")
                .file(
                        "app.pas",
                        "uses SysUtils, scene; begin try Describe except on e: Exception do WriteLn(e.Message) end end.");
        assertThat(module.output()).contains("line 17");
        assertThat(module.replace("shape.pas", "uses scene;", "uses scene;\n").output())
                .contains("line 18");
    }

    @Test
    void anErrorIsConfirmedByTheWholeCycleAndItsMendingIsQuick() {
        assertThat(module.replace("shape.pas", "'square'", "Squre").failure())
                .contains("shape.pas:[13,13] Identifier not found");
        assertThat(module.log.text()).contains("Compiling 2");

        assertThat(module.replace("shape.pas", "Squre", "'mended'").compiled()).containsExactly("shape.pas", "app.pas");
    }

    @Test
    void aMemberWhoseOutputIsDamagedIsNotKept() throws IOException {
        Files.writeString(module.layout().units().resolve("scene.o"), "damaged");
        assertThat(module.replace("shape.pas", "square", "box").output()).isEqualTo("box44");
    }
}
