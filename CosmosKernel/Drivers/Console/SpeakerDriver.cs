namespace CosmosKernel.Drivers.ConsoleDevices;

[Driver("speaker")]
internal sealed class SpeakerDriver : LegacyDriver
{
    protected override bool StartsBeforeMain => true;

    protected override void Start(Device device) => device.Offer(new PcSpeaker(new MachinePortBus(
        device.ClaimPorts(PcSpeaker.Channel2Port, 1),
        device.ClaimPorts(PcSpeaker.ModePort, 1),
        device.ClaimPorts(PcSpeaker.SystemControlPort, 1))));
}
