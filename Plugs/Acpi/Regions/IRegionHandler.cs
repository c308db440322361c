namespace CosmosKernel.Acpi.Regions;

/// <summary>A driver's side of operation regions that hold registers, such as an embedded controller's.</summary>
/// <remarks>
/// It is called on the thread that evaluates, and no other AML runs meanwhile. So it must put a time limit on its hardware, and
/// must not wait for another thread that uses ACPI. It may itself evaluate. What it throws fails that one evaluation, as the
/// inner exception of an <see cref="AcpiException"/>.
/// </remarks>
public interface IRegionHandler
{
    /// <summary>Reads 1, 2, 4 or 8 bytes at an address of the space.</summary>
    ulong Read(ulong address, int size);

    /// <summary>Writes 1, 2, 4 or 8 bytes at an address of the space.</summary>
    void Write(ulong address, int size, ulong value);
}
