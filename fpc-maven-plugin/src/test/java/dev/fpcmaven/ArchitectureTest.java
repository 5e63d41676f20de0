package dev.fpcmaven;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noFields;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.JavaStaticInitializer;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.fpcmaven.engine.api.BuildOptions;
import dev.fpcmaven.engine.api.Installations;
import java.util.List;
import java.util.Timer;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("dev.fpcmaven");

    /** Each package may use those after it. */
    private static final List<String> LAYERS = List.of(
            "mojo",
            "goal",
            "maven",
            "importing",
            "module",
            "testing",
            "shipping",
            "lazarus",
            "dependency",
            "artifact",
            "generation",
            "resources",
            "upstream",
            "toolchain",
            "engine",
            "source",
            "compiler",
            "io",
            "model");

    /** Each stage of the engine may use those before it. */
    private static final List<String> STAGES = List.of("api", "plan", "fingerprint", "invoke", "schedule", "cache");

    @Test
    void everyClassIsInALayer() {
        classes().should().resideInAnyPackage(packages("", LAYERS)).check(CLASSES);
    }

    @Test
    void arrowsRunDownTheLayers() {
        for (int i = 1; i < LAYERS.size(); i++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(packages("", LAYERS.subList(i, i + 1)))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages("", LAYERS.subList(0, i)))
                    .check(CLASSES);
        }
    }

    @Test
    void noStageOfTheEngineKnowsALaterOne() {
        for (int i = 1; i < STAGES.size(); i++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(packages("engine.", STAGES.subList(0, i)))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages("engine.", STAGES.subList(i, i + 1)))
                    .check(CLASSES);
        }
    }

    @Test
    void noTwoPackagesNeedEachOther() {
        slices().matching("dev.fpcmaven.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    /** A JVM may run many builds, each with its own environment and time. */
    @Test
    void noStaticFieldHoldsWhatBelongsToARun() {
        noFields()
                .that()
                .areStatic()
                .and()
                .doNotHaveModifier(JavaModifier.SYNTHETIC)
                .should()
                .notBeFinal()
                .orShould()
                .haveRawType(JavaClass.Predicates.resideInAPackage("java.util.concurrent..")
                        .or(JavaClass.Predicates.belongToAnyOf(
                                Thread.class, ThreadLocal.class, Timer.class, BuildOptions.class, Installations.class)))
                .check(CLASSES);
        noClasses()
                .should()
                .callMethodWhere(
                        DescribedPredicate.describe(
                                "it reads the environment or the clock as a class is loaded",
                                call -> call.getOrigin() instanceof JavaStaticInitializer
                                        && call.getTarget()
                                                .getFullName()
                                                .matches(
                                                        "java\\.(lang\\.System\\.(getenv|currentTimeMillis)|time\\.\\w+\\.now).*")))
                .check(CLASSES);
    }

    @Test
    void onlyTheOuterPackagesKnowMaven() {
        noClasses()
                .that()
                .resideOutsideOfPackages("dev.fpcmaven.mojo..", "dev.fpcmaven.maven..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.maven..", "org.eclipse.aether..")
                .check(CLASSES);
    }

    @Test
    void aMojoDoesNoWorkOfItsOwn() {
        noClasses()
                .that()
                .resideInAPackage("dev.fpcmaven.mojo")
                .should()
                .dependOnClassesThat()
                .haveNameMatching(
                        "java\\.nio\\.file\\.Files|dev\\.fpcmaven\\.(io\\..*|module\\.build\\.(Module|Target)Build)")
                .check(CLASSES);
    }

    private static String[] packages(String prefix, List<String> names) {
        return names.stream()
                .map(name -> "dev.fpcmaven." + prefix + name + "..")
                .toArray(String[]::new);
    }

    @Test
    void everyWriteNamesItsFileWhenTheDiskIsFull() {
        noClasses()
                .that()
                .haveNameNotMatching(".*\\.FileWrites.*")
                .should()
                .callMethodWhere(
                        DescribedPredicate.describe(
                                "it writes a file",
                                call -> call.getTarget()
                                        .getFullName()
                                        .matches(
                                                "java\\.nio\\.file\\.Files\\.(write|newOutputStream|newBufferedWriter|copy\\(java\\.io).*")))
                .check(CLASSES);
    }
}
