using CosmosKernel.Measure;

const int Runs = 5, SoakMinutes = 30;

switch (args)
{
    case ["bench"] or ["bench", _]:
        Comparison.Run(args is [_, string runs] ? int.Parse(runs) : Runs);
        return 0;
    case ["soak"] or ["soak", _]:
        Soak.Run(TimeSpan.FromMinutes(args is [_, string minutes] ? double.Parse(minutes) : SoakMinutes));
        return 0;
    default:
        Console.Error.WriteLine("usage: bench [RUNS] | soak [MINUTES]");
        return 2;
}
