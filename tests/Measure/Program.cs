using CosmosKernel.Measure;

const int SoakMinutes = 30;

switch (args)
{
    case ["bench", .. string[] words] when BenchChoice.Parse(words) is { } choice:
        foreach (string part in choice.Parts)
        {
            if (part == "system")
            {
                Comparison.Run(choice.Runs);
            }
            else
            {
                new WebComparison(choice, part).Run();
            }
        }

        return 0;
    case ["soak"] or ["soak", _]:
        Soak.Run(TimeSpan.FromMinutes(args is [_, string minutes] ? double.Parse(minutes) : SoakMinutes));
        return 0;
    default:
        Console.Error.WriteLine($"usage: {BenchChoice.Usage}\n       soak [MINUTES]");
        return 2;
}
