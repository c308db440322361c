namespace CosmosKernel.Fuzz;

/// <summary>A parser to fuzz. Its name on the command line is that of its class, in lower case and without "Target".</summary>
internal interface IFuzzTarget
{
    /// <summary>The assembly whose coverage guides the fuzzer. A name, since it is instrumented before it is loaded.</summary>
    string Assembly { get; }

    /// <summary>Valid inputs to start from.</summary>
    IEnumerable<byte[]> Seeds();

    /// <summary>Any exception is a finding, so catch those that the parser throws on purpose.</summary>
    void Run(byte[] input);
}
