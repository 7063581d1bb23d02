<!-- In place of FileChooser for a preset, whose path ParaView would leave out of Python states. -->
<Fragment>
</Fragment>
