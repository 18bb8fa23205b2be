platform-info:
    conf:
        abi: arm64
        name: sketch
        cpus-count: 3
        cpu-capacities:
            orig: {0: 400, 1: 1024, 2: 400}
        freq-domains:
        - [0, 2]
        - [1]
        freqs:
            0: [500000, 1000000]
            1: [1000000, 2000000]
            2: [500000, 1000000]
        nrg-model: !!python/object:lisa.energy_model.EnergyModel
            cpu_nodes:
            - &little !!python/object:lisa.energy_model.EnergyModelNode
                cpu: 0
                active_states: !!omap
                - 500000: !!python/object/new:lisa.energy_model.ActiveState [200.0, 40]
                - 1000000: !!python/object/new:lisa.energy_model.ActiveState [400.0, 120.5]
                parent: !!python/object:lisa.energy_model.EnergyModelRoot
                    active_states: null
                    children:
                    - *little
                    - &big !!python/object:lisa.energy_model.EnergyModelNode
                        cpu: 1
                        active_states: !!omap
                        - 1000000: !!python/object/new:lisa.energy_model.ActiveState [512.0, 400]
                        - 2000000: !!python/object/new:lisa.energy_model.ActiveState [1024.0, 1500]
            - *big
        rtapp:
            calib: {0: 600, 1: 300, 2: 601}
