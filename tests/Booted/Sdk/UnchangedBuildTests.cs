namespace CosmosKernel.Tests.Booted.Sdk;

/// <summary>Directory.Solution.targets, on a solution of one project that only says that it was asked.</summary>
public sealed class UnchangedBuildTests : IDisposable
{
    private const string Asked = "the project was asked";

    private readonly string _root = Directory.CreateTempSubdirectory("сборка (1) ").FullName;

    public void Dispose() => Directory.Delete(_root, recursive: true);

    [Fact]
    public void A_build_is_skipped_only_while_nothing_has_changed()
    {
        File.Copy(Path.Combine(Images.Checkout, "Directory.Solution.targets"), PathOf("Directory.Solution.targets"));
        File.WriteAllText(PathOf("All.slnx"), """<Solution><Project Path="One.csproj" /></Solution>""");
        File.WriteAllText(PathOf("One.csproj"), $"""
            <Project>
              <Target Name="Build">
                <Error Condition="Exists('mistake')" Text="{Asked}" />
                <Message Importance="high" Text="{Asked}" />
                <WriteLinesToFile File="artifacts/bin/output" Lines="built" Overwrite="true" />
              </Target>
            </Project>
            """);
        Assert.Contains(Asked, Build());
        Assert.DoesNotContain(Asked, Build());

        Action[] changes =
        [
            () => File.WriteAllText(PathOf("source"), "new"),
            () => File.SetLastWriteTimeUtc(PathOf("source"), DateTime.UnixEpoch),
            () => File.Delete(PathOf("source")),
            () => File.Delete(PathOf("artifacts/bin/output")),
        ];
        foreach (Action change in changes)
        {
            change();
            Assert.Contains(Asked, Build());
        }

        Assert.Contains(Asked, Build(option: "-p:Other=1"));
        File.WriteAllText(PathOf("mistake"), "");
        Assert.All([Build(succeeds: false), Build(succeeds: false)], output => Assert.Contains(Asked, output));
    }

    private string PathOf(string name) => Path.Combine(_root, name);

    private string Build(string option = "--nologo", bool succeeds = true) => Dotnet.Finish(Dotnet.StartInfo(_root, "build", "All.slnx", "--no-restore", option), succeeds);
}
