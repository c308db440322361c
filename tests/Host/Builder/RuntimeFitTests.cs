using CosmosKernel.Builder.Metadata;
using CosmosKernel.Builder.Pipeline;
using CosmosKernel.Builder.Plugging;

namespace CosmosKernel.Tests.Host.Builder;

/// <summary>Plugs are compiled against one "runtime", which is then replaced with another.</summary>
public sealed class RuntimeFitTests : PlugTestBase
{
    private const string Runtime = """
        public interface IPal { void Open(); }
        public class Pal { public static int Make() => 1; public static int Helper() => 2; }
        """;

    private const string Plugs = """
        namespace CosmosKernel.Cryptography;
        [Plug(typeof(Pal))] static class PalPlug { public static int Make() => Pal.Helper(); }
        class OurPal : IPal { public void Open() { } }
        """;

    private static readonly Version Pinned = new(10, 0, 12);

    [Fact]
    public void Another_patch_with_the_same_members_is_plugged() => Assert.Single(Build(Runtime, "10.0.13").Replaced);

    [Theory]
    [InlineData("10.0.13", "Helper", "Assistant", "differs in System.Int32 Pal::Helper()")]
    [InlineData("10.0.13", "void Open();", "void Open(); void Close();", "differs in System.Void IPal::Close()")]
    [InlineData("10.0.13", "Make()", "Make(int size)", "find no target")]
    [InlineData("11.0.0", "Make", "Make", "another release")]
    public void One_that_differs_is_refused_with_both_versions(string version, string before, string after, string cause)
    {
        BuildError error = Assert.Throws<BuildException>(() => Build(Runtime.Replace(before, after), version)).Errors[0];
        Assert.Equal(ErrorCode.RuntimeMisfit, error.Code);
        Assert.Contains($"made for .NET 10.0.12, and does not fit .NET {version}", error.Message);
        Assert.Contains(cause, error.Message);
    }

    [Fact]
    public void The_version_is_read_from_the_class_library() =>
        Assert.Equal(Environment.Version, RuntimeFit.VersionOf(Workshop.Compile("Kernel", "").Open()));

    [Theory]
    [InlineData("class Program { int Run() => Pal.Make(); }", 1)]
    [InlineData("class Program;", 0)]
    public void Cryptography_is_plugged_only_into_what_is_referred_to(string kernel, int plugged)
    {
        AssemblySet assemblies = WithPlugs().Compile("Kernel", kernel).Open();
        var index = new AssemblyIndex(assemblies.Paths);
        var plugger = new Plugger(assemblies, index);
        plugger.Apply(index.ReachedFrom(["Kernel"]));
        Assert.Equal(plugged, plugger.Replaced.Count);
    }

    [Fact]
    public void The_plug_of_any_library_wins_over_that_of_cryptography()
    {
        WithPlugs().Compile("Theirs", "[Plug(typeof(Pal))] public static class TheirPlug { public static int Make() => 7; }");
        Assert.Equal("7", Evaluate("", "", "Pal.Make()"));
    }

    private Workshop WithPlugs() => Workshop.Compile("Runtime", Runtime).Compile(Plugger.Cryptography, Plugs);

    private Plugger Build(string runtime, string version)
    {
        AssemblySet assemblies = WithPlugs().Compile("Runtime", runtime).Open();
        var plugger = new Plugger(assemblies, new AssemblyIndex(assemblies.Paths));
        new RuntimeFit(Pinned, Version.Parse(version)).Check(assemblies.Find(Plugger.Cryptography), () => plugger.Apply());
        return plugger;
    }
}
