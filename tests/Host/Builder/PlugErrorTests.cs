using CosmosKernel.Builder.Pipeline;

namespace CosmosKernel.Tests.Host.Builder;

public sealed class PlugErrorTests : PlugTestBase
{
    private const string Library = """
        public abstract class Widget
        {
            long size;
            public int Resize(int width, string[] labels) => 0;
            public static void Take(string text) { }
            public static void Take(Uri2 other) { }
            public abstract void Draw();
        }
        public class Uri2 { }
        """;

    [Theory]
    [InlineData("public static int Resise(Widget aThis, int w, string[] l) => 0;", 302, "The nearest are: int Resize(Widget aThis, int width, string[] labels);")]
    [InlineData("public static int Resize(int w, string[] l) => 0;", 302, "It is: int Resize(int w, string[] l).")]
    [InlineData("public static long Resize(Widget aThis, int w, string[] l) => 0;", 302, "matches no method")]
    [InlineData("public static int Resize(Widget aThis, object w, string[] l) => 0;", 302, "matches no method")]
    [InlineData("public static int Resize<T>(Widget aThis, int w, string[] l) => 0;", 302, "matches no method")]
    [InlineData("public static void Draw(Widget aThis) { }", 302, "abstract void Draw(Widget aThis)")]
    [InlineData("public static void Ctor(Widget aThis, [FieldAccess(Name = \"sise\")] long s) { }", 303, "The nearest are: long size")]
    [InlineData("public static void Ctor(Widget aThis, [FieldAccess] ref int size) { }", 303, "takes 'size' as int, but the field is long size")]
    [InlineData("public static void Take(string t, [FieldAccess] long size) { }", 303, "can reach none of that name")]
    [InlineData("public static void Take(object any) { }", 304, "void Take(string text); void Take(Uri2 other)")]
    [InlineData("public static void Ctor(Widget aThis) { } public static void ctor(Widget aThis) { }", 304, "both replace Widget..ctor")]
    [InlineData("public int Resize(int w, string[] l) => 0;", 305, "must be static")]
    public void A_bad_method_is_reported_at_its_line(string method, int code, string message)
    {
        string error = ErrorOf($"[Plug(typeof(Widget))] class P {{\n\n{method} }}");

        Assert.StartsWith($"Kernel.cs(3): error COSMOS0{code}: ", error);
        Assert.Contains(message, error);
    }

    [Theory]
    [InlineData("Plug(\"Widgit\")", "COSMOS0301", "The nearest are: \"Widget, Library\"")]
    [InlineData("Plug", "COSMOS0301", "needs a Target")]
    [InlineData("Plug(\"<Module>\")", "COSMOS0301", "must name one of the assemblies that define it: Kernel, Library")]
    [InlineData("Plug(typeof(List<int>))", "COSMOS0305", "open generic")]
    [InlineData("Plug(typeof(string)), PlugField(FieldId = \"x\", FieldType = typeof(int))", "COSMOS0305", "layout is fixed")]
    [InlineData("Plug(typeof(Widget)), PlugField(FieldId = \"size\", FieldType = typeof(int))", "COSMOS0305", "has already")]
    public void A_bad_class_is_reported(string attributes, string code, string message)
    {
        string error = ErrorOf($"[{attributes}] class P {{ }}");

        Assert.Contains(code, error);
        Assert.Contains(message, error);
    }

    [Fact]
    public void All_mistakes_are_reported_at_once()
    {
        Workshop.Compile("Library", Library).Compile("Kernel", "[Plug(\"Nope\")] class P { } [Plug(typeof(Widget))] class Q { public static void A() { } public static void B() { } }");

        Assert.Equal(3, Assert.Throws<BuildException>(() => Plug()).Errors.Count);
    }

    private string ErrorOf(string plugs)
    {
        Workshop.Compile("Library", Library).Compile("Kernel", plugs);
        return Assert.Single(Assert.Throws<BuildException>(() => Plug()).Errors).ToString();
    }
}
