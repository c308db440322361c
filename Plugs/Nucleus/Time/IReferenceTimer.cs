namespace CosmosKernel.Nucleus.Time;

/// <summary>A counter of known frequency that runs up and wraps around.</summary>
internal interface IReferenceTimer
{
    double Frequency { get; }

    /// <summary>The bits that it has.</summary>
    uint Mask { get; }

    uint Read();
}
