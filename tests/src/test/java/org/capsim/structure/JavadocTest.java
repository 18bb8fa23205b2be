package org.capsim.structure;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.Modifier;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.capsim.support.ProjectFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** javadoc's own check for missing comments also demands a tag for each parameter, which would add only noise. */
class JavadocTest {
    @Test
    void allOfThePublicApiHasJavadoc() throws IOException {
        List<Path> api = ProjectFiles.endingIn(".java").stream()
                .filter(file -> file.toString().contains("src/main/java/org/capsim/"))
                .filter(file -> !file.toString().contains("/internal/")
                        && !file.startsWith("tools/benchmarks")
                        && !file.startsWith("tools/testrig"))
                .toList();

        assertThat(api).contains(Path.of("kernel-model/src/main/java/org/capsim/kernel/Simulation.java"));
        assertThat(undocumented(api)).isEmpty();
    }

    @Test
    void theCheckFindsWhatIsVisibleAndHasNoComment(@TempDir Path folder) throws IOException {
        Path sample = Files.writeString(folder.resolve("Sample.java"), """
                /** Has one. */
                public class Sample {
                    public int field;
                    protected void method() {}
                    void hidden() {}
                    @Override public String toString() { return ""; }
                    public interface Nested { void implicitlyPublic(); }
                }
                """);

        assertThat(undocumented(List.of(sample)))
                .containsExactly("Sample.field", "Sample.method", "Sample.Nested", "Sample.Nested.implicitlyPublic");
    }

    private static List<String> undocumented(List<Path> files) throws IOException {
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        List<String> names = new ArrayList<>();
        try (StandardJavaFileManager manager = compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8)) {
            JavacTask task = (JavacTask)
                    compiler.getTask(null, manager, null, null, null, manager.getJavaFileObjectsFromPaths(files));
            for (CompilationUnitTree unit : task.parse()) {
                for (Tree type : unit.getTypeDecls()) {
                    visit(Trees.instance(task), new TreePath(new TreePath(unit), type), "", names);
                }
            }
        }
        return names;
    }

    private static void visit(Trees trees, TreePath path, String prefix, List<String> undocumented) {
        String name;
        ModifiersTree modifiers;
        if (path.getLeaf() instanceof ClassTree type) {
            name = prefix + type.getSimpleName();
            modifiers = type.getModifiers();
        } else if (path.getLeaf() instanceof MethodTree method) {
            name = prefix + method.getName();
            modifiers = method.getModifiers();
        } else if (path.getLeaf() instanceof VariableTree field) {
            name = prefix + field.getName();
            modifiers = field.getModifiers();
        } else {
            return;
        }
        if (!isVisible(modifiers.getFlags(), path.getParentPath().getLeaf())) {
            return;
        }
        if (trees.getDocComment(path) == null
                && !modifiers.getAnnotations().toString().contains("@Override")) {
            undocumented.add(name);
        }
        if (path.getLeaf() instanceof ClassTree type) {
            type.getMembers().forEach(member -> visit(trees, new TreePath(path, member), name + ".", undocumented));
        }
    }

    private static boolean isVisible(Set<Modifier> flags, Tree parent) {
        return flags.contains(Modifier.PUBLIC)
                || flags.contains(Modifier.PROTECTED)
                || (parent.getKind() == Tree.Kind.INTERFACE && !flags.contains(Modifier.PRIVATE));
    }
}
