using CosmosKernel.Fuzz;
using SharpFuzz;

Dictionary<string, Type> targets = typeof(IFuzzTarget).Assembly.GetTypes()
    .Where(type => type.IsClass && type.IsAssignableTo(typeof(IFuzzTarget)))
    .ToDictionary(type => type.Name.Replace("Target", "", StringComparison.Ordinal).ToLowerInvariant());
IFuzzTarget target = args is [string name, ..] && targets.TryGetValue(name, out Type found) ? (IFuzzTarget)Activator.CreateInstance(found) : null;

switch (args)
{
    case [_, Campaign.WorkerFlag] when target is not null:
        Fuzzer.OutOfProcess.Run(stream =>
        {
            using var input = new MemoryStream();
            stream.CopyTo(input);
            target.Run(input.ToArray());
        });
        return 0;
    case [_, "--replay", .. string[] files] when target is not null:
        Array.ForEach(files, file => target.Run(File.ReadAllBytes(file)));
        return 0;
    case [_, string time] when target is not null && uint.TryParse(time, out uint seconds):
        return new Campaign(args[0], target).Run(seconds);
    default:
        Console.Error.WriteLine($"""
            Usage: TARGET SECONDS           fuzzes with afl-fuzz (AFL++), in artifacts/fuzz/TARGET
                   TARGET --replay FILE...  runs findings again
            Targets: {string.Join(", ", targets.Keys.Order())}
            """);
        return 2;
}
