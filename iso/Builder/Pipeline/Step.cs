namespace CosmosKernel.Builder.Pipeline;

/// <summary>Skips a slow step whose output was made from the same settings and the same files.</summary>
internal static class Step
{
    /// <returns>Whether the step had to run.</returns>
    public static bool RunIfStale(string output, IEnumerable<string> settings, IEnumerable<string> inputs, Action step)
    {
        string stamp = output + ".stamp";
        string state = string.Join('\n', settings.Concat(inputs.Select(Describe)));
        if (File.Exists(output) && File.Exists(stamp) && File.ReadAllText(stamp) == state)
        {
            return false;
        }

        // A step that fails or is interrupted must not leave its half-made output looking fresh.
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(output))!);
        File.Delete(stamp);
        step();
        File.WriteAllText(stamp, state);
        return true;
    }

    private static string Describe(string path)
    {
        var file = new FileInfo(path);
        return $"{path} {file.Length} {file.LastWriteTimeUtc.Ticks}";
    }
}
