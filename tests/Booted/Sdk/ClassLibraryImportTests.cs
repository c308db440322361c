using System.IO.Enumeration;
using System.Text.RegularExpressions;
using CosmosKernel.Builder.Pipeline;

namespace CosmosKernel.Tests.Booted.Sdk;

/// <summary>Holds what the build could not bind in the runtime pack against the table in the manual.</summary>
public sealed class ClassLibraryImportTests
{
    [Theory]
    [InlineData("hello")]
    [InlineData("CosmosKernel")]
    public void Every_import_is_bound_or_listed(string project)
    {
        string manual = File.ReadAllText(Path.Combine(Images.Checkout, "docs", "building.md"));
        string table = Regex.Match(manual, @"(?s)### What the class library lacks.*?(\|.*?)\n#").Groups[1].Value;
        string[] patterns = [.. Regex.Matches(table, "`([^`]+)`").Select(name => name.Groups[1].Value)];
        bool IsListed(string name) => patterns.Any(pattern => FileSystemName.MatchesSimpleExpression(pattern, name));

        string list = Path.Combine(Images.Artifacts, "obj", project, "debug_linux-x64", "kernel", ImportStep.ListName);
        string[][] unbound = [.. File.ReadLines(list).Select(line => line.Split('\t'))];

        Assert.NotEmpty(unbound);
        Assert.Empty(
            from import in unbound
            where !IsListed(import[0].Replace("SystemNative_", "")) && !IsListed(import[1])
            select string.Join(' ', import));
    }
}
