using System.Diagnostics;
using System.Text.RegularExpressions;
using CosmosKernel.Acpi;
using CosmosKernel.Acpi.Names;
using CosmosKernel.Acpi.Objects;

namespace AmlDump;

/// <summary>Asks ACPICA's acpiexec for a second opinion. Both sides' results are brought into one flat form.</summary>
/// <param name="files">The DSDT and the SSDTs.</param>
internal sealed partial class Acpiexec(params IEnumerable<string> files)
{
    /// <summary>What the flat form of an error starts with. Its kind follows.</summary>
    public const string Failure = "error";

    private const string OwnScope = "_TI_";

    /// <summary>What each byte of a region holds at first.</summary>
    public byte Fill { get; init; }

    /// <summary>When it gives up a While loop, as it must when firmware polls hardware that is not there.</summary>
    public int LoopSeconds { get; init; } = 30;

    /// <summary>Loads tables without running _REG, _STA or _INI, runs debugger commands, and returns the output.</summary>
    /// <remarks>-es is the tolerant mode, in which Linux runs ACPICA.</remarks>
    public string Run(params IEnumerable<string> commands)
    {
        string[] options = ["-es", "-l", "-di", "-dr", "-dt", "-to", $"{LoopSeconds}", "-fv", $"{Fill}"];
        var start = new ProcessStartInfo("acpiexec", [.. options, .. files])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using Process process = Process.Start(start)!;
        Task<string> output = process.StandardOutput.ReadToEndAsync();
        process.BeginErrorReadLine();
        process.StandardInput.Write(string.Concat(commands.Append("quit").Select(command => command + "\n")));
        process.StandardInput.Close();
        if (!process.WaitForExit(TimeSpan.FromMinutes(5)))
        {
            process.Kill();
            throw new TimeoutException("acpiexec did not finish.");
        }

        return output.Result;
    }

    /// <summary>Evaluates the objects in order on both sides.</summary>
    public List<(string Path, string Ours, string Theirs)> Compare(AcpiNamespace space, IReadOnlyList<NamespaceNode> nodes)
    {
        string[] answers = Ask(nodes.Select(node => node.ToString()));
        if (answers.Length != nodes.Count)
        {
            throw new InvalidDataException($"acpiexec answered {answers.Length} of {nodes.Count} evaluations.");
        }

        return [.. nodes.Zip(answers, (node, answer) => (node.ToString(), Evaluate(space, node), Flatten(node, answer)))];
    }

    /// <summary>The objects that acpiexec has after loading, as the lines of namespace.txt.</summary>
    public IEnumerable<string> ListNamespace()
    {
        List<string> path = [], lines = [];
        foreach (Match line in NamespaceLine().Matches(Run("namespace")))
        {
            path = [.. path.Take(int.Parse(line.Groups["depth"].Value)), line.Groups["name"].Value];
            if (path[0] != OwnScope && (path.Count > 1 || !MachineFolder.IsPredefined(path[0])))
            {
                lines.Add($@"\{string.Join('.', path)} {line.Groups["type"]}");
            }
        }

        return lines.Order(StringComparer.Ordinal);
    }

    public static bool IsFailure(string result) => result.StartsWith(Failure, StringComparison.Ordinal);

    /// <summary>Our own result, in the flat form.</summary>
    public static string Evaluate(AcpiNamespace space, NamespaceNode node)
    {
        try
        {
            return space.Evaluate(node) is { IsNothing: false } value ? Flatten(value) : "";
        }
        catch (AcpiException error)
        {
            space.Host.Warn(error.Message);
            return $"{Failure} {error.Kind}";
        }
    }

    private string[] Ask(IEnumerable<string> calls) => Run(calls.Select(call => $"evaluate {call}")).Split("\nEvaluating ")[1..];

    private string Flatten(NamespaceNode node, string answer) =>
        answer.Contains("status AE_BUFFER_OVERFLOW", StringComparison.Ordinal) ? AskByElement(node) : Flatten(answer);

    /// <summary>acpiexec prints no result over 16 KB, so an extra table hands out such a package's elements one by one.</summary>
    private string AskByElement(NamespaceNode node)
    {
        const int MostElements = 256;
        string helper = Path.GetTempFileName();
        try
        {
            string terms = $@"External ({node}) Method (\PART, 1) {{ Local0 = {node}  Return (DerefOf (Local0[Arg0])) }}";
            File.WriteAllBytes(helper, Iasl.Compile(terms, signature: "SSDT"));
            IEnumerable<string> calls = Enumerable.Range(0, MostElements).Select(index => $@"\PART 0x{index:X}");
            string[] answers = new Acpiexec([.. files, helper]) { Fill = Fill }.Ask(calls);
            string[] elements = [.. answers.Select(Flatten).TakeWhile(element => !IsFailure(element))];
            return string.Join(' ', [$"package({elements.Length})", .. elements]);
        }
        finally
        {
            File.Delete(helper);
        }
    }

    private static string Flatten(AmlValue value) => value.Object switch
    {
        null => "null",
        AmlPackage package => string.Join(' ', [$"package({package.Count})", .. package.Elements.Select(Flatten)]),
        AmlBuffer buffer => $"buffer({Convert.ToHexString(buffer.Bytes)})",
        NodeReference reference => reference.Node.Name.ToString(),
        _ => value.ToString(),
    };

    private static string Flatten(string answer) => FailureLine().Match(answer) is { Success: true } failure
        ? $"{Failure} {AcpicaStatus.ToKind(failure.Groups["status"].Value)}"
        : string.Join(' ', ResultItem().Matches(answer.Split("returned object").ElementAtOrDefault(1) ?? "").Select(Flatten));

    private static string Flatten(Match item) =>
        item.Groups["integer"].Success ? $"0x{Convert.ToUInt64(item.Groups["integer"].Value, 16):X}"
        : item.Groups["count"].Success ? $"package({item.Groups["count"]})"
        : item.Groups["buffer"].Success ? $"buffer({string.Concat(item.Groups["byte"].Captures)})"
        : item.Groups["text"].Success ? item.Groups["text"].Value.Replace(@"\'", "'", StringComparison.Ordinal)
        : item.Groups["name"].Success ? item.Groups["name"].Value
        : "null";

    [GeneratedRegex("""
        \[Integer\]\ =\ (?<integer>\w+)
        | \[Package\]\ Contains\ (?<count>\d+)
        | (?<buffer>\[Buffer\])\ Length\ \w+\ =(\s+[0-9A-F]{4,}:(\ (?<byte>[0-9A-F]{2}))+\ +//.*)*
        | \[String\]\ Length\ \w+\ =\ (?<text>".*")
        | \[Object\ Reference\].*Name\ (?<name>\S{4})
        | \[Null\ Object\]
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex ResultItem();

    [GeneratedRegex(@"failed with status (?<status>AE_\w+)")]
    private static partial Regex FailureLine();

    [GeneratedRegex(@"^ ?(?<depth>\d+) +(?<name>\S{4}) (?<type>\w+) +0x", RegexOptions.Multiline)]
    private static partial Regex NamespaceLine();
}
