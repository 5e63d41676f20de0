package dev.fpcmaven;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("dev.fpcmaven");

    @Test
    void onlyTheOuterPackagesKnowMaven() {
        noClasses()
                .that()
                .resideOutsideOfPackages("dev.fpcmaven.mojo..", "dev.fpcmaven.maven..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "org.apache.maven..", "org.eclipse.aether..", "dev.fpcmaven.mojo..", "dev.fpcmaven.maven..")
                .check(CLASSES);
    }

    @ParameterizedTest
    @CsvSource({
        "model,model",
        "io,model|io",
        "source,model|io|source",
        "compiler,model|io|compiler",
        "build,model|io|source|compiler|build"
    })
    void theEngineUsesOnlyWhatIsBelowIt(String layer, String allowed) {
        noClasses()
                .that()
                .resideInAPackage("dev.fpcmaven." + layer)
                .should()
                .dependOnClassesThat()
                .haveNameMatching("dev\\.fpcmaven\\.(?!(" + allowed + ")\\.).*")
                .check(CLASSES);
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("dev.fpcmaven.(*)..").should().beFreeOfCycles().check(CLASSES);
    }
}
