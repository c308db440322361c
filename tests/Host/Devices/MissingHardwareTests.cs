using CosmosKernel.Devices;

namespace CosmosKernel.Tests.Host.Devices;

public class MissingHardwareTests
{
    [Fact]
    public void A_machine_without_a_keyboard_or_PCI_is_told_to_be_of_the_first_generation()
    {
        Assert.Contains("choose Generation 1", MissingHardware.Explain(hasKeyboard: false, () => false));
        Assert.DoesNotContain("Hyper-V", MissingHardware.Explain(hasKeyboard: false, () => true));
        Assert.Null(MissingHardware.Explain(hasKeyboard: true, () => false));
    }
}
